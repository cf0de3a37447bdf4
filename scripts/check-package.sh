#!/usr/bin/env bash
# Installs the package where no compiler works, and tries what it installed.
#   scripts/check-package.sh [git] [pnpm] [--ignore-scripts]
# By default npm installs the packed tarball. `git` installs the committed HEAD, and `pnpm` needs pnpm on the PATH.
set -euo pipefail
MOST_MEGABYTES=60
project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "$*" >&2
  exit 1
}

from=tarball
installer=(npm install --silent --no-audit --no-fund)
flags=(--prefer-offline)
for word in "$@"; do
  case $word in
    git) from=git ;;
    pnpm) installer=(pnpm add --reporter=silent --store-dir "$scratch/store") ;;
    --ignore-scripts) flags+=("$word") ;;
    *) fail "Unknown argument: $word" ;;
  esac
done

if [ $from = git ]; then
  source="git+file://$project#$(git -C "$project" rev-parse HEAD)"
else
  (cd "$project" && npm pack --silent --pack-destination "$scratch" >/dev/null)
  source=$(echo "$scratch"/aiwf-*.tgz)
  if tar -tzf "$source" | grep -vE '^package/(dist/|fixtures/demo/|package\.json$|README\.md$)'; then
    fail 'The tarball holds the files above, which do not run.'
  fi
fi
# From git the package builds itself, which pnpm allows only to those that are named.
echo '{ "type": "module", "pnpm": { "onlyBuiltDependencies": ["aiwf"] } }' >package.json
CC=false CXX=false "${installer[@]}" "${flags[@]}" "$source"

megabytes=$(du -sm node_modules | cut -f1)
[ "$megabytes" -le $MOST_MEGABYTES ] || fail "It takes $megabytes MB, and may take $MOST_MEGABYTES."

export PATH="$scratch/node_modules/.bin:$PATH"
says() {
  local expected=$1 output
  shift
  output=$("$@" 2>"$scratch/errors") || fail "$* failed:"$'\n'"$(cat "$scratch/errors")"
  ! grep -E '^\(node:[0-9]+\)' "$scratch/errors" || fail "$* printed the warning above."
  grep -qF -- "$expected" <<<"$output" || fail "$* did not say '$expected':"$'\n'"$output"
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
echo "for (const verb of ['symbols', 'workflow list'] as const) console.log(JSON.stringify(await run(verb, {})));" >>../example.ts
"$project/node_modules/.bin/tsc" --ignoreConfig --strict --module nodenext --typeRoots "$project/node_modules/@types" --types node ../example.ts
says ILLEGAL_TRANSITION node ../example.js
says roundTax node ../example.js
says G-0001 aiwf status
says G-0001 aiwf search receipts
says G-0001 aiwf query 'SELECT id FROM items'
says roundTax aiwf symbols
says '"result"' aiwf mcp <<<'{"jsonrpc":"2.0","id":1,"method":"ping"}'
echo "The package works in $megabytes MB, on Node $(node --version): ${installer[0]} ${flags[*]} from $from."
