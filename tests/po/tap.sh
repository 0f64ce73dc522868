#!/usr/bin/env bash
# Reports checks in the Test Anything Protocol. A script ends with `plan`.
n_checks=0

# check NAME COMMAND…
check() {
  n_checks=$((n_checks + 1))
  if "${@:2}" >&2; then echo "ok $n_checks $1"; else echo "not ok $n_checks $1"; fi
}

plan() {
  echo "1..$n_checks"
}
