# The Python package, and the virtual environment for its tests and the benchmark's peers.

# The environment's Python, or else Debian's: those are the ones whose headers are installed.
PYTHON ?= $(firstword $(wildcard $(if $(in_conda),$(CONDA_PREFIX)/bin/python3) /usr/bin/python3) python3)
export DEFT_VENV ?= $(abspath $(BUILD))/venv
PACKAGES += python3-dev python3-venv

venv_python = $(DEFT_VENV)/bin/python
with_module = PYTHONPATH=$(abspath $(BUILD))/python

.PHONY: site python configure-python test-python lint-python wheel test-wheel clean-wheel

test: test-python
test-packaging: test-wheel
lint: lint-python
clean: clean-wheel
bench: python $(DEFT_VENV)/bench.installed

python: configure-python
	@cmake --build $(BUILD) -j $(JOBS) --target deft_python

configure-python: packages $(DEFT_VENV)/build.installed
	@$(configure) -DDEFT_PYTHON=ON -DPython_EXECUTABLE=$(venv_python) > /dev/null

test-python: python $(DEFT_VENV)/test.installed
	$(call install_missing,$(TEST_PACKAGES))
	@cmake --build $(BUILD) -j $(JOBS) --target entry_points away
	@$(with_module) $(venv_python) -m pytest --quiet

# It configures the module, so that clang-tidy has its flags.
lint-python: configure-python $(DEFT_VENV)/lint.installed
	@$(venv_python) -m flake8 --max-line-length 100 --filename '*.py,*.pyi' \
	  --per-file-ignores '*.pyi:E301,E302,E305,E704' framework/python tests/python tests/packaging $(SCRIPTS)
	@$(venv_python) -m mypy --cache-dir $(BUILD)/mypy-package framework/python/deft
	@$(venv_python) -m mypy --strict --ignore-missing-imports --cache-dir $(BUILD)/mypy $(SCRIPTS)

site: $(DEFT_VENV)/site.installed
	NO_MKDOCS_2_WARNING=1 $(venv_python) -m mkdocs build --strict --site-dir $(abspath $(BUILD))/site

wheel:
	CMAKE_BUILD_PARALLEL_LEVEL=$(JOBS) framework/python/wheel/build.sh $(BUILD)-wheel $(BUILD)/dist

test-wheel: wheel
	tests/packaging/wheel.sh $(BUILD)-wheel $(BUILD)/dist

clean-wheel:
	rm -rf $(BUILD)-wheel

$(DEFT_VENV)/made: | packages
	$(PYTHON) -m venv $(DEFT_VENV)
	@$(venv_python) -m pip install --quiet 'pip>=25.1'
	@touch $@

# A group of pyproject.toml.
$(DEFT_VENV)/%.installed: pyproject.toml $(DEFT_VENV)/made
	$(venv_python) -m pip install --quiet --group $*
	@touch $@
