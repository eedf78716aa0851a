#!/usr/bin/env bash
# Installs the wheels on each version of Python, with the oldest NumPy and SciPy that they declare
# or that exist for it, and uses them outside the checkout. Usage: wheel.sh WORK_DIR WHEEL_DIR
set -euo pipefail
source_dir=$(realpath "$(dirname "$0")/../..")
pythons=$(realpath "$1")
wheels=$(realpath "$2")
source "$source_dir/framework/python/wheel/conda.sh"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset DEFT_PLUGIN_PATH PYTHONPATH DEFT_DATA

install() {
  local version=$1 numpy=$2 scipy=$3
  local python=$pythons/python-$version
  [ -x "$python/bin/pip" ] || from_conda_forge create "$python" "python=$version" pip
  local wheel=("$wheels"/*-cp"${version/./}"-*.whl)
  [ -f "${wheel[0]}" ] || wheel=("$wheels"/*-abi3-*.whl)
  mkdir "$work/$version"
  cd "$work/$version"
  "$python/bin/python" -m venv --without-pip venv
  "$python/bin/python" -m pip --python venv/bin/python install --quiet --no-compile \
    --only-binary :all: "numpy==$numpy" "scipy==$scipy" pytest openpyxl "${wheel[0]}"
}

while read -r version numpy scipy; do
  echo "The wheel on Python $version, with NumPy $numpy and SciPy $scipy"
  install "$version" "$numpy" "$scipy"
  cp "$source_dir/tests/packaging/test_wheel.py" .
  PATH="$PWD/venv/bin:$PATH" python -m pytest --quiet -p no:cacheprovider test_wheel.py < /dev/null
done << 'END'
3.10 1.24.0 1.10.0
3.11 1.24.0 1.10.0
3.12 1.26.0 1.11.2
3.13 2.1.0 1.14.1
3.14 2.3.2 1.16.1
END

PATH="$PWD/venv/bin:$PATH"
package=$(python -c 'import deft; print(deft.__path__[0])')
diff <(deft list --markdown) "$source_dir/docs/reference/parts.md"
"$source_dir/tests/packaging/old_paths.sh" "$package"

echo "A plugin built against it"
deft new-plugin mine > /dev/null
cmake -G Ninja -S mine -B mine/build -DCMAKE_PREFIX_PATH="$(deft --prefix)" > /dev/null
cmake --build mine/build > /dev/null
deft check mine/build/mine.so > /dev/null
python -c 'import deft; assert deft.run("mine/experiment.yaml")'

echo "A program linked to it"
cp -r "$source_dir/tests/example_plugin" linked
cmake -G Ninja -S linked -B linked/build -DCMAKE_PREFIX_PATH="$(deft --prefix)" > /dev/null
cmake --build linked/build --target rosenbrock > /dev/null
[[ "$(linked/build/rosenbrock)" == "f(1, 1) = "* ]]
