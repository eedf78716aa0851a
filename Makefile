# Calls CMake. In the conda environment of environment.yml it uses what is there. Otherwise, on
# Debian and its relatives, it first installs the packages that are missing.

BUILD ?= build
CMAKE_FLAGS ?=

PACKAGES := g++ cmake ninja-build pkg-config ca-certificates \
  libboost-dev libcli11-dev libeigen3-dev libfmt-dev libhwy-dev libpcre2-dev libtbb-dev \
  libyaml-cpp-dev nlohmann-json3-dev libsqlite3-dev libarchive-dev libpugixml-dev \
  libcurl4-openssl-dev libssl-dev doctest-dev libboost-context-dev libnlopt-dev \
  libopenmpi-dev openmpi-bin python3
TEST_PACKAGES := ngspice zsh
BENCH_PACKAGES := libpagmo-dev libboost-serialization-dev
LINT_PACKAGES := clang-format clang-tidy
PACKAGING_PACKAGES := clang dpkg-dev file git
FUZZ_PACKAGES := clang libclang-rt-dev

SANITIZER ?= sanitize
FUZZ ?= $(notdir $(wildcard tests/fuzz/inputs/*))
FUZZ_SECONDS ?= 600

SOURCES = $(shell find framework plugins tests -name '*.cpp' -o -name '*.hpp')
SCRIPTS = $(shell find configs docs framework/python/wheel tests/benchmarks tests/study -name '*.py')
JOBS ?= $(shell nproc)

# Another conda environment, such as base, has no compiler and no Highway.
in_conda = $(if $(CONDA_PREFIX),$(and $(wildcard $(CONDA_PREFIX)/conda-meta/gxx*.json),\
  $(wildcard $(CONDA_PREFIX)/conda-meta/libhwy-*.json)))
ifneq ($(in_conda),)
export CMAKE_PREFIX_PATH := $(CONDA_PREFIX)$(if $(CMAKE_PREFIX_PATH),:$(CMAKE_PREFIX_PATH))
endif
without_root = environment.yml has all that deft needs, and needs no root: \
  conda env create -f environment.yml && conda activate deft

define install_missing
	@[ -z "$(in_conda)" ] && command -v dpkg-query > /dev/null && command -v apt-get > /dev/null || exit 0; \
	missing=$$(for package in $(1); do \
	  dpkg-query -W -f '$${Status}\n' $$package 2> /dev/null | grep -q 'ok installed' || echo $$package; \
	done); \
	[ -n "$$missing" ] || exit 0; \
	echo "Installing" $$missing; \
	as_root=; [ "$$(id -u)" = 0 ] || as_root=sudo; \
	$$as_root apt-get update -qq; \
	$$as_root env DEBIAN_FRONTEND=noninteractive \
	  apt-get install -y -qq --no-install-recommends $$missing || \
	  { echo "As root, run: apt-get install" $$missing >&2; echo "Or else: $(without_root)" >&2; exit 1; }
endef

configure = cmake --preset release -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS)

# Nearly all of clang-tidy's time goes into following paths through inlined library code.
# ANALYZER=mode=deep does that too.
ANALYZER ?= mode=shallow,max-nodes=10000
tidy = clang-tidy -p $(BUILD) --config-file=.clang-tidy --quiet \
  $(foreach word,-analyzer-config $(ANALYZER),--extra-arg=-Xclang --extra-arg=$(word))

.NOTPARALLEL:
.PHONY: deft demo test test-packaging sanitize fuzz bench docs lint format packages compiler-cache clean

deft: packages
	@$(configure) > /dev/null
	@cmake --build $(BUILD) -j $(JOBS) --target deft_cli

demo: deft
	@rm -rf $(BUILD)/demo
	$(BUILD)/bin/deft run configs/experiments/demo.yaml --out $(BUILD)/demo
	@$(BUILD)/bin/deft report $(BUILD)/demo | tail -n 1

test: deft
	$(call install_missing,$(TEST_PACKAGES))
	@cmake --build $(BUILD) -j $(JOBS) --target deft_tests
	@ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure
	@[ -n "$$DEFT_DATA" ] || \
	  echo "The tests that need the official CEC data were skipped: DEFT_DATA is not set."

test-packaging: deft
	$(call install_missing,$(PACKAGING_PACKAGES))
	tests/packaging/run.sh $(BUILD)

# The papers' tables are left out: they take many minutes there, and reach no other code.
# GCC 12's leak checker can crash on the thread-local storage of loaded libraries, hence the option.
sanitize: export ASAN_OPTIONS := intercept_tls_get_addr=0
sanitize: export TSAN_OPTIONS := suppressions=$(CURDIR)/tests/support/tsan.supp
sanitize: packages
	@cmake --preset $(SANITIZER) --log-level=WARNING $(CMAKE_FLAGS) > /dev/null
	@cmake --build build-$(SANITIZER) -j $(JOBS) --target deft_tests
	@ctest --test-dir build-$(SANITIZER) -j $(JOBS) --output-on-failure -E _papers

fuzz: packages
	$(call install_missing,$(FUZZ_PACKAGES))
	@cmake --preset fuzz --log-level=WARNING $(CMAKE_FLAGS) > /dev/null
	@cmake --build build-fuzz -j $(JOBS) --target deft_fuzz
	@set -e; for target in $(FUZZ); do \
	  mkdir -p build-fuzz/corpus/$$target; \
	  DEFT_FUZZ=$$target build-fuzz/bin/deft_fuzz -close_fd_mask=2 -max_total_time=$(FUZZ_SECONDS) -timeout=30 \
	    -artifact_prefix=build-fuzz/$$target- build-fuzz/corpus/$$target tests/fuzz/inputs/$$target; \
	done

docs: deft
	DEFT_PLUGIN_PATH= $(BUILD)/bin/deft list --markdown > docs/reference/parts.md

bench: deft
	$(call install_missing,$(BENCH_PACKAGES))
	@$(configure) -DDEFT_BENCHMARKS=ON > /dev/null
	@cmake --build $(BUILD) -j $(JOBS) --target deft_bench
	$(BUILD)/bin/deft_bench $(BENCH)

# clang-tidy reads each folder as one file, as the compiler does. Two of its checks see only the file
# that they are given, and get a pass of their own. There it has to guess each file's flags from a
# neighbour's, which may lack deft's private headers or Eigen's.
lint: packages
	$(call install_missing,$(BENCH_PACKAGES) $(LINT_PACKAGES))
	@$(configure) -DDEFT_BENCHMARKS=ON > /dev/null
	@clang-format --dry-run --Werror $(SOURCES)
	@sed -n 's/^ *"file": "\(.*\)",\?$$/\1/p' $(BUILD)/compile_commands.json | \
	  grep -v /site-packages/ | sort -u | \
	  xargs -d '\n' -n 1 -P $(JOBS) $(tidy)
	@git grep -lE '^ *(using [a-z_A-Z:]+|namespace [a-z_]+ = .*);' -- '*.cpp' ':!tests/released' ':!framework/python' | \
	  xargs -n 1 -P $(JOBS) $(tidy) --checks='-*,misc-unused-using-decls,misc-unused-alias-decls' \
	    $(foreach folder,framework plugins tests,--extra-arg=-I$(CURDIR)/$(folder)) \
	    --extra-arg=-isystem$$(pkg-config --variable=prefix eigen3)/include/eigen3

format:
	$(call install_missing,clang-format)
	@clang-format -i $(SOURCES)

# CMake names the libraries that are missing.
packages:
	$(call install_missing,$(PACKAGES))
	@missing=; for tool in $(firstword $(CXX)) cmake ninja pkg-config; do \
	  command -v $$tool > /dev/null || missing="$$missing $$tool"; \
	done; \
	[ -z "$$missing" ] || { echo "These programs are missing:$$missing. $(without_root)" >&2; exit 1; }

compiler-cache:
	$(call install_missing,ccache)

clean:
	rm -rf $(BUILD) build-sanitize build-tsan build-fuzz

-include framework/python/python.mk
