#!/bin/bash
# Pin, for Binder, the newest packages that suit the project and the Python of binder/runtime.txt.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$(tr -d '\n-' < binder/runtime.txt)" -m venv "$scratch"
# Binder's base image has the notebook package, which breaks unless it moves along with JupyterLab.
"$scratch/bin/pip" install --quiet ".[own]" notebook
{
    echo "# Written by tools/pin_binder.sh. The last line installs epsviz itself."
    "$scratch/bin/pip" list --format=freeze --exclude epsviz --exclude pip --exclude setuptools
    echo "."
} > binder/requirements.txt
