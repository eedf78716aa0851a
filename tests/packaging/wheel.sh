#!/usr/bin/env bash
# Installs a wheel into a fresh virtual environment, and uses it outside the checkout.
# Usage: wheel.sh PYTHON WHEEL
set -euo pipefail
source_dir=$(realpath "$(dirname "$0")/../..")
wheel=$(realpath "$2")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset DEFT_PLUGIN_PATH PYTHONPATH

echo "The wheel"
"$1" -m venv venv
venv/bin/pip install --quiet --no-compile "$wheel"
PATH="$work/venv/bin:$PATH"
package=$(python -c 'import deft; print(deft.__path__[0])')
[[ "$package" == "$work"/* && -f "$package/py.typed" && -f "$package/_core.pyi" ]]

echo "It takes no library from the system but those that every Linux has"
ldd "$package/bin/deft" "$package"/_core.*.so "$package"/lib/deft/*.so > libraries
everywhere='lib(c|m|dl|rt|pthread|resolv|gcc_s|stdc\+\+|z)\.so'
if grep -F '=>' libraries | grep -vF "=> $work/" | grep -vE "^\s*$everywhere"; then exit 1; fi
if grep -i libmpi libraries; then exit 1; fi

echo "Its module and its command"
python - << 'END'
import deft

box = [(-5, 5)] * 3
assert deft.minimize(lambda x: x @ x, box, budget=5000).fun < 1e-8
assert deft.differential_evolution(lambda x: x @ x + 1, box, rng=1).success
problems = [{"objective": lambda x: x @ x, "bounds": box}, {"suite": "classic", "dimensions": [5]}]
study = {"algorithms": ["de", "jade"], "problems": problems, "runs": 2, "budget": 500}
with open("count", "w") as file:
    print(len(deft.run(study, out="results")), file=file)
END
[ "$(deft export results | tail -n +2 | wc -l)" = "$(cat count)" ]
deft report results > /dev/null
deft minimize "$package/share/deft/problems/curve-fit.yaml" --budget 100 > /dev/null
diff <(deft list --markdown) "$source_dir/docs/parts.md"
"$source_dir/tests/packaging/old_paths.sh" "$package"

echo "A plugin built against it"
deft new-plugin mine > /dev/null
cmake -G Ninja -S mine -B mine/build -DCMAKE_PREFIX_PATH="$package" > /dev/null
cmake --build mine/build > /dev/null
python -c 'import deft; assert deft.run("mine/experiment.yaml")'
