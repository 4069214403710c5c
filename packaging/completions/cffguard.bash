# shellcheck shell=bash
# Bash completion for cffguard. Flags and rule ids come from the command itself.

_cffguard_offer() {
    mapfile -t COMPREPLY < <(compgen -P "${3:-}" -W "$1" -- "$2")
}

_cffguard_rules() {
    echo unsafe violation portability advice
    "$1" rules --format text 2>/dev/null | cut -d ' ' -f 1
}

_cffguard() {
    local program=${1/#\~\//$HOME/} word=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]}
    local flag=${COMP_WORDS[COMP_CWORD - 1]}
    # Bash splits --flag=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $flag == = ]]; then
        flag=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    COMPREPLY=()
    if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
        _cffguard_offer 'check sanitize report inspect explain rules --help --version' "$word"
        return
    fi
    case $command:$flag:$word in
    *:--profile:*) _cffguard_offer 'strict gate web' "$word" ;;
    *:--edition:*) _cffguard_offer '2003 1998' "$word" ;;
    *:--scope:*) _cffguard_offer 'all postscript' "$word" ;;
    *:--to:*) _cffguard_offer 'sfnt woff woff2' "$word" ;;
    sanitize:--format:*) _cffguard_offer 'json text' "$word" ;;
    rules:--format:*) _cffguard_offer 'json text markdown' "$word" ;;
    *:--format:*) _cffguard_offer 'json text html sarif junit' "$word" ;;
    *:--glyph:* | *:--keep:* | *:--drop:* | *:--max-*:* | *:-j:* | *:--jobs:*) ;;
    *:*:-*)
        _cffguard_offer "$("$program" help "$command" 2>/dev/null |
            sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')" "$word"
        ;;
    *:--allow:* | *:--deny:* | explain:*)
        _cffguard_offer "$(_cffguard_rules "$program")" "${word##*,}" "${word%"${word##*,}"}"
        ;;
    *) compopt -o default 2>/dev/null || true ;;
    esac
}

complete -F _cffguard cffguard
