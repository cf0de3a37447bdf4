#!/usr/bin/env bash
# Installs the packed tarball, or with `git` the committed HEAD, where no compiler works, and tries what it installed.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

if [ "${1:-}" = git ]; then
  source="git+file://$project#$(git -C "$project" rev-parse HEAD)"
else
  (cd "$project" && npm pack --silent --pack-destination "$scratch" >/dev/null)
  source=$(echo "$scratch"/aiwf-*.tgz)
  if tar -tzf "$source" | grep -vE '^package/(dist/|fixtures/demo/|package\.json$|README\.md$)'; then
    echo 'The tarball holds the files above, which do not run.' >&2
    exit 1
  fi
fi
echo '{ "type": "module" }' >package.json
CC=false CXX=false npm install --silent --no-audit --no-fund --prefer-offline "$source"

export PATH="$scratch/node_modules/.bin:$PATH"
says() {
  local expected=$1 output
  shift
  output=$("$@")
  grep -qF -- "$expected" <<<"$output" || { echo "$* did not say '$expected':"$'\n'"$output" >&2; exit 1; }
}

says 'In flight' aiwf demo
mkdir shop
cd shop
git init -q
git config user.name Dev
git config user.email dev@example.com
touch aiwf.yaml
echo 'export function roundTax() {}' >tax.ts

sed -n '/^```ts$/,/^```$/p' "$project/docs/library.md" | grep -v '^```' >../example.ts
"$project/node_modules/.bin/tsc" --ignoreConfig --strict --module nodenext --typeRoots "$project/node_modules/@types" --types node ../example.ts
says ILLEGAL_TRANSITION node ../example.js
says G-0001 aiwf status
says G-0001 aiwf search receipts
says G-0001 aiwf query 'SELECT id FROM items'
says roundTax aiwf symbols
echo "The package works, installed from ${1:-the tarball}."
