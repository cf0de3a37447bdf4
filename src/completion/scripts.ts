// Each script only hands the line to aiwf and shows its answer, so none goes stale when a command is added.

/** The answer that asks the shell for file names. */
export const FILES = '<files>';

// It keeps to bash 3.2, which is what macOS has.
const bash = `# In ~/.bashrc: eval "$(aiwf completion bash)"
_aiwf() {
  local line=\${COMP_LINE:0:COMP_POINT} name rest
  # Bash replaces only what follows the last = or : of the word.
  local kept=\${line##*[[:space:]]}
  kept=\${kept%"$2"}
  COMPREPLY=()
  while IFS=$'\\t' read -r name rest; do
    if [ "$name" = '${FILES}' ]; then
      # Bash 3.2 has no compopt, but treats the answers as files once compgen -f has run in this very shell.
      compopt -o filenames 2>/dev/null || compgen -f -- "$2" >/dev/null
      while IFS= read -r name; do COMPREPLY+=("$name"); done < <(compgen -f -- "$2")
    else
      COMPREPLY+=("\${name#"$kept"}")
    fi
  done < <(aiwf completion bash --line="$line" 2>/dev/null)
}
complete -F _aiwf aiwf
`;

const zsh = `#compdef aiwf
# In ~/.zshrc, after compinit: eval "$(aiwf completion zsh)"
_aiwf() {
  local -a rows
  rows=(\${(f)"$(aiwf completion zsh --line="\${(j: :)words[1,CURRENT-1]} $PREFIX" 2>/dev/null)"})
  if [[ $rows[1] == '${FILES}' ]]; then
    compset -P '--*='
    _files
  else
    rows=("\${(@)rows//:/\\\\:}")
    rows=("\${(@)rows/$'\\t'/:}")
    _describe -V aiwf rows -M 'm:{a-z}={A-Z}'
  fi
}
if [[ $funcstack[1] == _aiwf ]]; then _aiwf; else compdef _aiwf aiwf; fi
`;

const fish = `# Save it: aiwf completion fish > ~/.config/fish/completions/aiwf.fish
function __aiwf_complete
    set -l line (commandline --current-process --cut-at-cursor | string join ' ')
    set -l rows (aiwf completion fish --line="$line" 2>/dev/null)
    if test "$rows[1]" = '${FILES}'
        set -l flag (commandline --current-token | string match --regex -- '^--[^=]*=')
        set rows "$flag"(__fish_complete_path (commandline --current-token | string replace --regex -- '^--[^=]*=' ''))
    end
    string join -- \\n $rows
end
complete --command aiwf --no-files --keep-order --arguments '(__aiwf_complete)'
`;

const powershell = `# In $PROFILE: aiwf completion powershell | Out-String | Invoke-Expression
Register-ArgumentCompleter -Native -CommandName aiwf -ScriptBlock {
  param($word, $command, $cursor)
  $length = $cursor - $command.Extent.StartOffset
  $line = $command.Extent.Text.PadRight($length).Substring(0, $length)
  # With no results, PowerShell offers file names.
  aiwf completion powershell --line $line 2>$null | Where-Object { $_ -ne '${FILES}' } | ForEach-Object {
    $parts = $_ -split '\\t'
    [System.Management.Automation.CompletionResult]::new($parts[0], $parts[0], 'ParameterValue', $parts[-1])
  }
}
`;

export const SCRIPTS = { bash, zsh, fish, powershell };
