#!/usr/bin/env bash
# A binary with `ui = True` finds its UI host by itself, also as another target's data.
set -euo pipefail
# shellcheck source=tests/consumer/checks/expect.sh
. checks/expect.sh

for binary; do
  SLOVO_UI_EVENTS=app/clicks.jsonl run 0 "$binary"
  shows "3 clicks"
done
