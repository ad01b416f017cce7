#!/usr/bin/env bash
# pip installs the module and the command from a checkout and from a git URL. Each goes into a fresh
# environment, and works after the checkout is deleted. The compiler and libraries are the system's.
# shellcheck source=tests/portability/common.sh
source "$(dirname "$0")/common.sh"

# Both builds have the same commands below their checkouts, so the second one compiles nothing.
export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_NOHASHDIR=1 CCACHE_BASEDIR=$work TMPDIR=$work
prefix=$work/environment
for origin in checkout url; do
  rm -rf "$prefix"
  micromamba create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge \
    python pip numpy pybind11 scikit-build-core
  check_out "$work/source"
  what=$work/source
  [[ $origin == checkout ]] || what=git+file://$what
  "$prefix/bin/pip" install --no-build-isolation --no-index -C build-dir=build "$what"
  rm -rf "$work/source"

  check_tree "$prefix"
  "$prefix/bin/python" -I -c 'import importlib.metadata, reggeon
assert importlib.metadata.version("reggeon") == reggeon.__version__
assert reggeon.audit("LLMRM").junction == "LM"
odderon = reggeon.solve(top="10,0 -20,0 14,0", bottom="20,0 -25,0 9,0", rapidity=1)
print(odderon.value[0], odderon.error[0])' >module.txt
  read -r value error <module.txt
  check_odderon "$value" "$error"

  "$prefix/bin/pip" uninstall --quiet --yes reggeon
  [[ -z $(find "$prefix" -iname '*reggeon*' ! -type d) ]] || fail "pip uninstall leaves files"
done
