# Completions for lzwdr in bash. Load them with `source`.

_lzwdr() {
    local word=$2 last=$2 option=$3 command= has_file= options_ended= wants_file= choices= index name
    COMPREPLY=()

    # The first word that is neither an option nor its value is a command or a file.
    # Bash splits --backend=trie into three words.
    for ((index = 1; index < COMP_CWORD; index++)); do
        case ${COMP_WORDS[index]} in
            --) options_ended=yes; break ;;
            @TAKES_A_VALUE@)
                [[ ${COMP_WORDS[index + 1]} == = ]] && ((index++))
                ((index++)) ;;
            -x) command=${command:-decode} ;;
            @IS_A_COMMAND@) [[ $command$has_file ]] || command=${COMP_WORDS[index]} ;;
            -?*) ;;
            *) has_file=yes ;;
        esac
    done
    [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}

    case $command:$option in
@VALUES@
        *)
            if [[ $word != -* || $options_ended ]]; then
                wants_file=yes
                [[ $command$has_file$options_ended ]] || choices='@COMMANDS@'
            else case $command in
@FLAGS@
            esac fi ;;
    esac

    # In a list such as hash,tr only the last item is completed.
    COMPREPLY=($(compgen -P "${word%"$last"}" -W "$choices" -- "$last"))
    if [[ $wants_file ]]; then
        # This makes bash quote the spaces in a name, and end a directory with a slash.
        compopt -o filenames -o bashdefault 2>/dev/null
        while IFS= read -r name; do COMPREPLY+=("$name"); done < <(compgen -f -- "$word")
    fi
}

complete -F _lzwdr lzwdr
