# Sourced by the scripts that need environments from conda-forge.

conda_program=$(type -P micromamba mamba conda | head -n 1 || true)
if [ -z "$conda_program" ]; then
  echo "The wheels are built with conda-forge's tools, which needs micromamba, mamba or conda." >&2
  exit 1
fi

# Usage: from_conda_forge create|install FOLDER PACKAGE...
from_conda_forge() {
  "$conda_program" "$1" --yes --quiet --override-channels --channel conda-forge --prefix "${@:2}" > /dev/null
}
