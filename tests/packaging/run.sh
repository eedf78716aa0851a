#!/usr/bin/env bash
# Uses deft from outside the checkout, in each way that the manual offers. Usage: run.sh BUILD_DIR
set -euo pipefail
source_dir=$(realpath "$(dirname "$0")/../..")
build_dir=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset DEFT_PLUGIN_PATH

quietly() { "$@" > log 2>&1 || { cat log; echo "FAILED: $*"; return 1; }; }

build() {
  local project=$1
  shift
  quietly cmake -G Ninja -S "$project" -B "$project/build" "$@"
  quietly cmake --build "$project/build"
}

old_paths() { "$source_dir/tests/packaging/old_paths.sh" "$1"; }

echo "An installation over an older one, which is then moved"
while read -r path; do
  install -D /dev/null "first/share/deft/$path"
done < "$source_dir/tests/packaging/old_paths.txt"
quietly cmake --install "$build_dir" --prefix first
prefix="$work/second place"
mv first "$prefix"
if grep -rlF -e "$source_dir" -e "$build_dir" "$prefix/lib/cmake"; then exit 1; fi
deft="$prefix/bin/deft"
old_paths "$prefix"

for compiler in g++ clang++; do
  echo "The frozen example, with $compiler"
  cp -r "$source_dir/tests/example_plugin" "$compiler"
  build "$compiler" -DCMAKE_CXX_COMPILER="$compiler" -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_PREFIX_PATH="$prefix"
  quietly "$deft" check "$compiler/build/away.so"
  quietly "$deft" run "$compiler/experiment.yaml" --out "$compiler/results"
  [ "$("$deft" export "$compiler/results" | grep -c '^away,')" = 6 ]
  [[ "$("$compiler/build/rosenbrock")" == "f(1, 1) = "* ]]
done

for kind in mutation crossover adaptation composition problem; do
  echo "deft new-plugin --kind $kind"
  quietly "$deft" new-plugin "new-$kind" --kind "$kind"
  build "new-$kind" -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_FLAGS="-Wall -Wextra -Werror"
  quietly ctest --test-dir "new-$kind/build" --no-tests=error --output-on-failure
  quietly "$deft" run "new-$kind/experiment.yaml" --out "new-$kind/results"
done

echo "The old paths and find_package in the build tree"
old_paths "$build_dir"
quietly "$deft" new-plugin in-place
build in-place -DCMAKE_PREFIX_PATH="$build_dir"
quietly ctest --test-dir in-place/build --no-tests=error --output-on-failure

echo "The Debian package"
quietly cpack --config "$build_dir/CPackConfig.cmake" -B package
depends=$(dpkg-deb --field package/deft_*.deb Depends)
for library in libtbb libyaml-cpp libsqlite3 libnlopt libhwy; do [[ "$depends" == *$library* ]]; done
dpkg-deb --extract package/deft_*.deb unpacked
quietly unpacked/usr/bin/deft minimize unpacked/usr/share/deft/problems/pressure-vessel.yaml
old_paths unpacked/usr

echo "FetchContent"
mkdir origin fetching
cp -r "$source_dir"/{CMakeLists.txt,configs,framework,plugins} origin
quietly git -C origin init -b main
quietly git -C origin add .
quietly git -C origin -c user.name=test -c user.email=test@localhost commit -m copy
cp "$source_dir/tests/example_plugin/rosenbrock.cpp" fetching
cat > fetching/CMakeLists.txt << END
cmake_minimum_required(VERSION 3.25)
project(fetching LANGUAGES CXX)
include(FetchContent)
FetchContent_Declare(deft GIT_REPOSITORY "file://$work/origin" GIT_TAG main)
FetchContent_MakeAvailable(deft)
add_executable(rosenbrock rosenbrock.cpp)
target_link_libraries(rosenbrock PRIVATE deft::deft)
END
# Without optimisation, whatever the environment says: this is a whole build.
build fetching -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-O0 -w"
[[ "$(fetching/build/rosenbrock)" == "f(1, 1) = "* ]]
