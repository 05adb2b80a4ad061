# Bash completion for the edgekit commands. It asks the command itself, so it cannot fall behind.
_edgekit() {
    local command=$1 word=$2 option=$3 choices
    # Bash makes three words of --name=value.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    case $option in
    -a | --algo | -f | --format | -T | --output-format | --duplicates)
        choices=$("$command" "$option" '' 2>&1 </dev/null |
            sed -n "s/.* takes \(.*\), not ''/\1/p" | sed 's/,//g; s/ or / /')
        ;;
    *)
        [[ $word == -* ]] || return 0
        choices=$("$command" --help | sed -En 's/^  (-.,|   ) (--[a-z0-9-]*).*/\2/p')
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _edgekit approxflow ghtree mincut msf strassen tclosure
