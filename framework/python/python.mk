# The Python package, and the virtual environment for its tests and the benchmark's peers.

# Debian's Python, where there is one: that is the one whose headers are installed.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
export DEFT_VENV ?= $(abspath $(BUILD))/venv
PACKAGES += python3-dev python3-venv

venv_python = $(DEFT_VENV)/bin/python
with_module = PYTHONPATH=$(abspath $(BUILD))/python

.PHONY: python configure-python test-python lint-python wheel test-wheel clean-wheel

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
	@cmake --build $(BUILD) -j $(JOBS) --target entry_points
	@$(with_module) $(venv_python) -m pytest --quiet

# It configures the module, so that clang-tidy has its flags.
lint-python: configure-python $(DEFT_VENV)/lint.installed
	@$(venv_python) -m flake8 --max-line-length 100 --filename '*.py,*.pyi' \
	  --per-file-ignores '*.pyi:E301,E302,E305,E704' framework/python tests/python $(SCRIPTS)
	@$(venv_python) -m mypy --cache-dir $(BUILD)/mypy-package framework/python/deft
	@$(venv_python) -m mypy --strict --ignore-missing-imports --cache-dir $(BUILD)/mypy $(SCRIPTS)

# auditwheel copies in the shared libraries that the wheel needs.
wheel: packages $(DEFT_VENV)/wheel.installed
	@rm -rf $(BUILD)/wheel $(BUILD)/dist
	CMAKE_BUILD_PARALLEL_LEVEL=$(JOBS) $(venv_python) -m pip wheel --quiet --no-deps \
	  --config-settings build-dir=$(abspath $(BUILD))-wheel --wheel-dir $(BUILD)/wheel .
	@PATH="$(DEFT_VENV)/bin:$$PATH" auditwheel repair --wheel-dir $(BUILD)/dist $(BUILD)/wheel/*.whl \
	  2> $(BUILD)/wheel/log || { cat $(BUILD)/wheel/log >&2; exit 1; }
	@ls $(BUILD)/dist/*.whl

test-wheel: wheel
	tests/packaging/wheel.sh $(PYTHON) $(BUILD)/dist/*.whl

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
