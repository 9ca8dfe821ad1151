// One script for each shell. All walk the typed words through the table in the same way: see table.ts.
import type { CompletionEntry, CompletionWord } from './table.js';

const posixQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
const fishQuoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
const powershellQuoted = (text: string): string => `'${text.replace(/['‘’]/g, '$&$&')}'`;
const described = ({ word, description }: CompletionWord): string =>
  description ? `${word}\t${description}` : word;

/** The body of a `case` that sets `reply`, for bash and zsh. */
function cases(table: readonly CompletionEntry[], written: (offer: CompletionWord) => string): string {
  const line = ({ keys, offers }: CompletionEntry): string =>
    `    ${keys.map(posixQuoted).join('|')}) reply=(${offers.map(written).map(posixQuoted).join(' ')}) ;;`;
  return [...table.map(line), '    *) reply=(); return 1 ;;'].join('\n');
}

/** It keeps to bash 3.2, which macOS has. */
export function bash(table: readonly CompletionEntry[]): string {
  return `# Completions for rev. In ~/.bashrc: eval "$(rev completions bash)"
_rev_lookup() {
  case $1 in
${cases(table, ({ word }) => word)}
  esac
}

_rev_files() {
  local name
  compopt -o filenames 2>/dev/null
  while IFS= read -r name; do
    if [[ -d $name || $name =~ $2 ]]; then COMPREPLY+=("$name"); fi
  done < <(compgen -f -- "$1")
}

_rev() {
  local at=rev flag= position=0 typed=\${COMP_WORDS[COMP_CWORD]} index word name reply
  # bash breaks --flag=value into three words.
  [[ $typed == = ]] && typed=
  for ((index = 1; index < COMP_CWORD; index++)); do
    word=\${COMP_WORDS[index]}
    if [[ $word == = ]]; then continue
    elif [[ -n $flag ]]; then flag=
    elif [[ $word == -* ]]; then _rev_lookup "$at=$word" && flag=$word
    elif ((position == 0)) && _rev_lookup "$at>$word"; then at=\${reply[0]}
    else position=$((position + 1))
    fi
  done
  if [[ -n $flag ]]; then _rev_lookup "$at=$flag"
  elif [[ $typed == -* ]]; then _rev_lookup "$at-"
  else _rev_lookup "$at#$position" || _rev_lookup "$at#rest"
  fi
  COMPREPLY=()
  for word in "\${reply[@]}"; do
    case $word in
      :file) _rev_files "$typed" . ;;
      :folder) _rev_files "$typed" '^$' ;;
      :document) _rev_files "$typed" '\\.(docx?|DOCX?|odt|rtf|pdf|PDF)$' ;;
      :section | :journal)
        while IFS= read -r name; do
          [[ $name == "$typed"* ]] && COMPREPLY+=("$name")
        done < <("\${COMP_WORDS[0]}" completions --values "\${word#:}" 2>/dev/null </dev/null)
        if [[ $word == :section ]]; then
          compopt -o filenames 2>/dev/null
          ((\${#COMPREPLY[@]})) || _rev_files "$typed" .
        fi ;;
      :*) ;;
      "$typed"*) COMPREPLY+=("$word") ;;
    esac
  done
  return 0
}

complete -F _rev rev docrev
`;
}

export function zsh(table: readonly CompletionEntry[]): string {
  return `#compdef rev docrev
# Completions for rev. In ~/.zshrc: eval "$(rev completions zsh)"
_rev_lookup() {
  case $1 in
${cases(table, (offer) => described(offer).replace('\t', ':'))}
  esac
}

_rev() {
  local at=rev flag= position=0 word
  local -a reply offers names
  for word in "\${(@)words[2,CURRENT-1]}"; do
    if [[ -n $flag ]]; then flag=
    elif [[ $word == -* ]]; then _rev_lookup "$at=$word" && flag=$word
    elif ((position == 0)) && _rev_lookup "$at>$word"; then at=$reply[1]
    else position=$((position + 1))
    fi
  done
  if [[ -z $flag && $PREFIX == --*=* ]]; then
    flag=\${PREFIX%%=*}
    compset -P 1 '*='
  fi
  if [[ -n $flag ]]; then _rev_lookup "$at=$flag"
  elif [[ $PREFIX == -* ]]; then _rev_lookup "$at-"
  else _rev_lookup "$at#$position" || _rev_lookup "$at#rest"
  fi
  offers=("\${(@)reply:#:*}")
  case $reply[-1] in
    :file) _files ;;
    :folder) _files -/ ;;
    :document) _files -g '*.(#i)(doc|docx|odt|rtf|pdf)(-.)' ;;
    :section | :journal)
      names=(\${(f)"$($words[1] completions --values \${reply[-1]#:} 2>/dev/null </dev/null)"})
      if [[ $reply[-1] == :section ]]; then compadd -a names || _files
      else offers+=($names); _describe journal offers
      fi ;;
    *) _describe rev offers ;;
  esac
}

# Loaded from fpath, this file is the body of _rev.
if [[ $funcstack[1] == _rev ]]; then _rev "$@"
else
  # Completion needs compinit, which a fresh zsh has not run. -i passes over insecure folders without asking.
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i; }
  compdef _rev rev docrev
fi
`;
}

export function fish(table: readonly CompletionEntry[]): string {
  const branch = ({ keys, offers }: CompletionEntry): string =>
    `        case ${keys.map(fishQuoted).join(' ')}\n            printf '%s\\n' ${offers.map(described).map(fishQuoted).join(' ')}`;
  return `# Completions for rev: rev completions fish > ~/.config/fish/completions/rev.fish
function __rev_lookup
    switch $argv[1]
${table.map(branch).join('\n')}
        case '*'
            return 1
    end
end

function __rev_offers -a program key typed
    for offer in (__rev_lookup $key)
        switch $offer
            case :file
                __fish_complete_path $typed
            case :folder
                __fish_complete_directories $typed
            case :document
                __fish_complete_path $typed | string match -rie '(\\.(docx?|odt|rtf|pdf)|/)(\\t.*)?$'
            case :journal
                $program completions --values journal 2>/dev/null </dev/null
            case :section
                set -l names ($program completions --values section 2>/dev/null </dev/null)
                string match -- "$typed*" $names; or __fish_complete_path $typed
            case :text
            case '*'
                printf '%s\\n' $offer
        end
    end
end

function __rev_complete
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    set -l at rev
    set -l flag
    set -l position 0
    for word in $words[2..-1]
        if test -n "$flag"
            set flag
        else if string match -q -- '-*' $word
            __rev_lookup "$at=$word" >/dev/null; and set flag $word
        else if test $position = 0; and __rev_lookup "$at>$word" >/dev/null
            set at (__rev_lookup "$at>$word")
        else
            set position (math $position + 1)
        end
    end
    if test -n "$flag"
        __rev_offers $words[1] "$at=$flag" "$typed"
    else if string match -q -- '--*=*' "$typed"
        set -l parts (string split -m 1 = -- $typed)
        string join \\n -- $parts[1]=(__rev_offers $words[1] "$at=$parts[1]" "$parts[2]")
    else if string match -q -- '-*' "$typed"
        __rev_lookup "$at-"
    else if __rev_lookup "$at#$position" >/dev/null
        __rev_offers $words[1] "$at#$position" "$typed"
    else
        __rev_offers $words[1] "$at#rest" "$typed"
    end
end

complete -c rev -c docrev -f -a '(__rev_complete)'
`;
}

/** Where it offers nothing, PowerShell offers files. */
export function powershell(table: readonly CompletionEntry[]): string {
  const branch = ({ keys, offers }: CompletionEntry): string =>
    `        if (@(${keys.map(powershellQuoted).join(', ')}) -ccontains $key) { return ${offers.map(described).map(powershellQuoted).join(', ')} }`;
  return `# Completions for rev. In $PROFILE: rev completions powershell | Out-String | Invoke-Expression
Register-ArgumentCompleter -Native -CommandName rev, docrev -ScriptBlock {
    param($typed, $command, $cursor)
    function Find-Offers($key) {
${table.map(branch).join('\n')}
    }
    $words = @($command.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
    $at = 'rev'; $flag = ''; $position = 0
    foreach ($word in ($words | Select-Object -Skip 1)) {
        if ($flag) { $flag = '' }
        elseif ($word.StartsWith('-')) { if (Find-Offers "$at=$word") { $flag = $word } }
        elseif ($position -eq 0 -and (Find-Offers "$at>$word")) { $at = Find-Offers "$at>$word" }
        else { $position++ }
    }
    if ($flag) { $offers = Find-Offers "$at=$flag" }
    elseif ($typed.StartsWith('-')) { $offers = Find-Offers "$at-" }
    elseif (Find-Offers "$at#$position") { $offers = Find-Offers "$at#$position" }
    else { $offers = Find-Offers "$at#rest" }
    $offers = @($offers | Where-Object { $_ } | ForEach-Object {
        if ($_ -eq ':section' -or $_ -eq ':journal') { & $words[0] completions --values $_.Substring(1) 2>$null }
        elseif (-not $_.StartsWith(':')) { $_ }
    })
    foreach ($offer in $offers) {
        $parts = $offer -split "\`t"
        if (-not $parts[0].StartsWith($typed)) { continue }
        $text = if ($parts[0] -match '[^\\w./-]') { "'" + $parts[0].Replace("'", "''") + "'" } else { $parts[0] }
        [System.Management.Automation.CompletionResult]::new($text, $parts[0], 'ParameterValue', $parts[-1])
    }
}
`;
}
