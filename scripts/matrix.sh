#!/usr/bin/env bash
# Runs the tests on other versions of git and Node, one at a time. It needs Debian, for apt, but not root.
#
#   scripts/matrix.sh                                    # everything, on each of the four
#   scripts/matrix.sh git-trixie node-24 -- test/core    # what follows -- goes to vitest
#   scripts/matrix.sh --path git-bullseye                # prints the folder to put first on PATH
#
# `git-<release>` is the git of that Debian release, and `node-<version>` comes from the npm package `node`. Each is
# fetched once, into $AIWF_MATRIX, and nothing is installed on the system.
set -euo pipefail
cd "$(dirname "$0")/.."
store=${AIWF_MATRIX:-${XDG_CACHE_HOME:-$HOME/.cache}/aiwf-matrix}

fetch_git() {
  local release=$1 home=$2 mirror
  mirror=$(apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
    awk -v own="$(. /etc/os-release && echo "$VERSION_CODENAME")" '$1 == own && !found++ { print $2 }')
  mkdir -p "$home"/{apt/lists/partial,apt/none,bin,real}
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $release main" >"$home/apt/sources.list"
  local apt=(apt-get -qq -o APT::Sandbox::User="$(id -un)" -o Acquire::Languages=none -o Dir::Cache="$home/apt"
    -o Dir::Etc::SourceList="$home/apt/sources.list" -o Dir::Etc::SourceParts="$home/apt/none"
    -o Dir::State::Lists="$home/apt/lists" -o Dir::State::Status=/dev/null)
  "${apt[@]}" update
  (cd "$home/apt" && "${apt[@]}" download git libc6 libpcre2-8-0 zlib1g)
  for package in "$home"/apt/*.deb; do dpkg-deb --extract "$package" "$home/root"; done
  rm -r "$home/apt"

  # A newer release's git needs its own C library, so git and the helpers that it starts go through that one's loader.
  local core=$home/root/usr/lib/git-core loader libraries
  loader=$(find "$home/root" -name 'ld-linux*' -path '*-linux-gnu*' -print -quit)
  libraries=$(find "$home/root" -type d -name '*-linux-gnu*' -printf '%p:')
  for program in $(find "$core" -maxdepth 1 -type f -executable -printf '%f\n'); do
    [[ $(head -c 4 "$core/$program") == $'\x7fELF' ]] || continue
    mv "$core/$program" "$home/real/$program"
    cat >"$core/$program" <<WRAPPER
#!/bin/sh
export GIT_EXEC_PATH='$core' GIT_TEMPLATE_DIR="\${GIT_TEMPLATE_DIR-$home/root/usr/share/git-core/templates}"
exec '$loader' --library-path '${libraries%:}' "$home/real/\${0##*/}" "\$@"
WRAPPER
    chmod +x "$core/$program"
  done
  find "$core" -maxdepth 1 -type l -exec cp -P -t "$home/real" {} +
  ln -s "$core/git" "$home/bin/git"
}

fetch_node() {
  local version=$1 home=$2
  mkdir -p "$home/bin"
  npm install --prefix "$home" --silent --no-audit --no-fund "node@$version"
  ln -s "$home/node_modules/node/bin/node" "$home/bin/node"
}

folder_of() {
  local tool=${1%%-*} home=$store/$1
  [[ $1 =~ ^(git|node)-[a-z0-9.]+$ ]] || { echo "$1 is neither git-<Debian release> nor node-<version>" >&2; exit 2; }
  if [[ ! -x $home/bin/$tool ]]; then
    rm -rf "$home"
    "fetch_$tool" "${1#*-}" "$home" >&2
  fi
  echo "$home/bin"
}

shopt -s inherit_errexit
if [[ ${1:-} == --path ]]; then
  folder_of "${2:?name a tool}"
  exit
fi

tools=()
while (($#)) && [[ $1 != -- ]]; do tools+=("$1") && shift; done
((${#tools[@]})) || tools=(git-bullseye git-trixie node-22 node-24)

node scripts/build/program.mjs
results=()
for tool in "${tools[@]}"; do
  path=$(folder_of "$tool"):$PATH
  PATH=$path node node_modules/vitest/vitest.mjs run "${@:2}" && verdict=passed || verdict=FAILED
  results+=("$verdict: $(PATH=$path git version), Node $(PATH=$path node --version)")
done
printf '%s\n' "${results[@]}"
[[ ${results[*]} != *FAILED* ]]
