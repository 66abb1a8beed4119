#!/usr/bin/env bash
# Installs Moisson in an empty folder as a user would, and runs the demo and the examples from there.
# Usage: scripts/check-package.sh [pack|git|<packed file>]. Run as root, it also runs the demo as an ordinary user.
set -euo pipefail

repository=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if [ "${1:-pack}" = git ]; then
  package="git+file://$repository"
elif [ -f "${1:-}" ]; then
  package=$(realpath "$1")
else
  package="$work/$(cd "$repository" && npm pack --silent --pack-destination "$work" | tail -n 1)"
fi
echo "Checking the package on Node $(node --version)"
mkdir "$work/app"
cd "$work/app"
echo '{"private": true}' > package.json
npm install --no-audit --no-fund --loglevel=error "$package"

run_demo() {
  "$@" node_modules/.bin/moisson demo --once > "$work/output"
  grep -E '^cass +healthy +202' "$work/output"
}

check_types() {
  node "$repository/node_modules/typescript/bin/tsc" --noEmit --strict --skipLibCheck --module preserve \
    --allowImportingTsExtensions --typeRoots "$repository/node_modules/@types" --types node "$@"
}

# Runs Moisson with the other arguments, and fails unless a line of its output matches the first.
expect_line() {
  env -u MOISSON_DATA_DIR -u DATABASE_URL "$work/app/node_modules/.bin/moisson" "${@:2}" > "$work/output"
  grep -E "$1" "$work/output" || { echo "moisson $2 did not print $1:"; cat "$work/output"; exit 1; }
}

if [ "$(id -u)" = 0 ]; then
  # First, while the installation is untouched and this user cannot write to it.
  chmod 755 "$work"
  install -d -o nobody "$work/home"
  run_demo runuser -u nobody -- env PATH="$PATH" MOISSON_LOG_LEVEL=error MOISSON_DATA_DIR="$work/home/data"
  # As private as /root, which the embedded server's account cannot enter.
  chmod 700 "$work"
fi
run_demo env -u MOISSON_DATA_DIR MOISSON_LOG_LEVEL=error

(cd "$repository" && TEST_INSTALLED_IN="$work/app" TEST_PACKAGE="$package" \
  node_modules/.bin/vitest run tests/own/recipes tests/apps/tutorial)

# A source of one's own, as docs/coded-sources.md says, with the package's types checked against it.
cp node_modules/moisson/examples/csv/moisson.config.ts .
for feed in csv archives api pxweb; do node_modules/.bin/moisson new-source "own-$feed" --feed "$feed" > /dev/null; done
node_modules/.bin/moisson check
check_types moisson.config.ts sources/*/source.ts
node "$repository/scripts/check-example.mjs"

# A country of one's own, as docs/packs.md says.
cp -r node_modules/moisson/examples/verland verland
cd verland
check_types moisson.config.ts sources/*/source.ts
expect_line '^verland-rulings: ok' check
expect_line '3 inserted' sync verland-rulings --from sources/verland-rulings/fixture/rulings.csv
expect_line '3 inserted' sync verland-caseload --from sources/verland-caseload/fixture/caseload.csv
expect_line 'No fee is owed' get "ruling VR 2024/7"
expect_line 'cites: VR 2024/7 \| xa\.vr_2024_7' get "VR 2025/31"
expect_line 'xa\.vr_2024_7' search mooring
expect_line 'High Court.*50.*90' sql "select court, opened, clearance_rate from api_v1.verland_clearance"
