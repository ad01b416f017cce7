#!/usr/bin/env bash
# The Debian package names what it needs, and its contents work.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

cpack --config "$build_dir/CPackConfig.cmake" -B "$work"
depends=$(dpkg-deb --field reggeon_*.deb Depends)
for needed in gnuplot libginac libllvm19 libtbb ${python:+python3-numpy}; do
  [[ $depends == *$needed* ]] || fail "$needed is not among: $depends"
done
dpkg-deb --extract reggeon_*.deb root
check_tree "$work/root/usr"
