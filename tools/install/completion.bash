# Completion for wedge and cpg. Options come from the program's own --help; all else is a file's name.
# shellcheck shell=bash

_wedge() {
    COMPREPLY=()
    if [[ $2 == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$("$1" --help | grep -oE '(^|[ [])--?[a-zA-Z][a-z-]*' | tr -d ' [' | sort -u)" -- "$2")
    fi
}

complete -o default -F _wedge wedge cpg
