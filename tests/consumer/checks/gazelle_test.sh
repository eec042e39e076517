#!/usr/bin/env bash
# In project/, Gazelle turns each BUILD.before, or none, into BUILD.after, and then changes nothing.
set -euo pipefail
# shellcheck source=tests/consumer/checks/expect.sh
. checks/expect.sh
gazelle=$PWD/$1

cp -RL checks/project "$TEST_TMPDIR"
cd "$TEST_TMPDIR/project"
chmod -R u+w .
touch MODULE.bazel
for before in */BUILD.before; do
  mv "$before" "${before%.*}.bazel"
done

for _ in first second; do
  run 0 "$gazelle"
  shows 'no slo_library provides "nowhere"' 'old/broken.slo: its targets are left as they are'
  for after in */BUILD.after; do
    run 0 diff -u "$after" "${after%.*}.bazel"
  done
done
run 1 test -e deep/sub/BUILD.bazel
