#!/usr/bin/env bash
# Builds the Python package in a fresh virtual environment, and lints and tests it.
set -euo pipefail
cd "$(dirname "$0")"

environment=$(mktemp -d)
trap 'rm -rf "$environment"' EXIT
"${PYTHON:-python3}" -m venv "$environment"
export PATH="$environment/bin:$PATH"
# Each kernel and worker would compile SymPy and Dask anew.
unset PYTHONDONTWRITEBYTECODE

# The dev profile, with the features of the tests, reuses all that `.ci/run` has compiled.
MATURIN_PEP517_ARGS="--locked --profile dev --features extension,reuse-test-build" \
    pip install --quiet --no-compile '.[test]'

ruff format --check ../..
ruff check ../..
mypy
pytest --quiet "$@"
