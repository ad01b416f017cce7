# shellcheck shell=bash
# What the tests of installing share. Each runs in a temporary folder, as: TEST SOURCE BUILD [PYTHON]
set -euo pipefail
# shellcheck disable=SC2034 # The tests use them.
source_dir=$1 build_dir=$2 python=${3:-}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

# The value and error of the odderon at Y = 1 must agree with an independent reference value.
check_odderon() {
  awk -v value="$1" -v error="$2" 'BEGIN {
    exit !(error > 0 && error < 1e-9 && (value - 7.1719e-7)^2 < 16 * (error^2 + 2e-11^2)) }' ||
    fail "the odderon at Y = 1 is $1 +- $2"
}

# Runs a build of examples/cpp/odderon.cpp.
check_example() {
  local value error
  "$1" >example.txt
  read -r _ _ _ value _ error _ <example.txt
  check_odderon "$value" "$error"
}

# Runs `reggeon solve` from the given path, with any further flags.
check_solve() {
  "$1" solve --top "10,0 -20,0 14,0" --bottom "20,0 -25,0 9,0" --rapidity 1 --format json \
    --output solved.json "${@:2}"
  local value error
  read -r value error < <(python3 -c 'import json
sum = json.load(open("solved.json"))["results"][0]
print(sum["value"], sum["error"])')
  check_odderon "$value" "$error"
}

check_no_generator() {
  ldd "$1" >libraries.txt
  grep -q libreggeon libraries.txt || fail "$1 does not load the library"
  ! grep -iE 'lib(ginac|cln|llvm)' libraries.txt || fail "$1 links the generator's libraries"
}

# Every link in the manual below the given folder leads to a file.
check_links() {
  local page link count=0
  for page in "$1/README.md" "$1"/docs/*.md; do
    while read -r link; do
      [[ -e ${page%/*}/$link ]] || fail "$page links to $link, which is not installed"
      count=$((count + 1))
    done < <(grep -oE '\]\([^)#:]+[)#]' "$page" | sed 's/^..//; s/.$//')
  done
  ((count > 30)) || fail "the manual has only $count links"
}

# The tree below a prefix works, and takes nothing from the source or build folders.
check_tree() {
  local prefix=$1
  ldd "$prefix/bin/reggeon" >libraries.txt
  grep -q "libreggeon.* => $prefix/" libraries.txt || fail "the program loads another library"
  ! grep -rlF -e "$source_dir/" -e "$build_dir/" --binary-files=without-match "$prefix"/lib* ||
    fail "these files name the source or build folder"
  "$prefix/bin/reggeon" paper --kernel bkp --rel-error 0.03 --orders-only --out paper >/dev/null
  compgen -G 'paper/*.html' >/dev/null || fail "paper wrote no page"
  compgen -G 'paper/*.pdf' >/dev/null || fail "paper drew no figure"
  check_solve "$prefix/bin/reggeon" --kernel "$prefix/share/reggeon/kernels/bkp.toml"
  check_links "$prefix/share/doc/reggeon"
  if [[ -n $python ]]; then
    local module
    module=$(find "$prefix" -name py.typed -printf '%h')
    PYTHONPATH=${module%/*} "$python" -B -c 'import reggeon, sys
assert reggeon.__file__.startswith(sys.argv[1]) and reggeon.audit("LLMRM").junction == "LM"' "$prefix"
  fi
}
