#!/usr/bin/env bash
# Builds self-contained wheels for glibc 2.28 with the compiler and libraries of environment.yml.
# Usage: build.sh WORK_DIR WHEEL_DIR
set -euo pipefail
here=$(realpath "$(dirname "$0")")
source_dir=$(realpath "$here/../../..")
work=$(realpath -m "$1")
wheels=$(realpath -m "$2")
source "$here/conda.sh"

# The last has the stable ABI, and serves all later versions too.
pythons=(3.10 3.11 3.12)

tools=$work/tools
if ! cmp -s "$source_dir/environment.yml" "$tools/made-from"; then
  mapfile -t packages < <(sed -n 's/^  - \([^#]*[^# ]\).*/\1/p' "$source_dir/environment.yml")
  rm -rf "$work"
  # SQLite's builds from 100 up do without ICU, which would triple the size of a wheel.
  from_conda_forge create "$tools" "${packages[@]}" "libsqlite[build_number='>=100']" \
    patchelf pyelftools wheel nanobind numpy
  cp "$source_dir/environment.yml" "$tools/made-from"
fi
export PATH=$tools/bin:$PATH CXX=$tools/bin/g++ CMAKE_PREFIX_PATH=$tools

rm -rf "$work/raw" "$wheels"
for version in "${pythons[@]}"; do
  python=$work/python-$version
  [ -x "$python/bin/pip" ] || from_conda_forge create "$python" "python=$version" pip
  # The builds share a folder, so only the module is compiled again. CMake has to forget the last
  # Python.
  rm -f "$work/build/CMakeCache.txt"
  "$python/bin/python" -m pip wheel --quiet --no-deps --config-settings build-dir="$work/build" \
    --wheel-dir "$work/raw" "$source_dir"
done
for wheel in "$work"/raw/*.whl; do "$tools/bin/python" "$here/bundle.py" "$wheel" "$wheels"; done
ls "$wheels"/*.whl
