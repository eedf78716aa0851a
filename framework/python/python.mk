# The Python package, and the virtual environment for its tests and the benchmark's peers.

# Debian's Python, where there is one: that is the one whose headers are installed.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
export DEFT_VENV ?= $(abspath $(BUILD))/venv
PACKAGES += python3-dev python3-venv

$(DEFT_VENV)/bin/pip: | packages
	$(PYTHON) -m venv $(DEFT_VENV)
	@$(DEFT_VENV)/bin/python -m pip install --quiet 'pip>=25.1'

# A group of pyproject.toml.
$(DEFT_VENV)/%.installed: pyproject.toml | $(DEFT_VENV)/bin/pip
	$(DEFT_VENV)/bin/python -m pip install --quiet --no-compile --group $*
	@touch $@

bench: $(DEFT_VENV)/bench.installed
