#compdef lzwdr
# Completions for lzwdr in zsh. Save them as _lzwdr in a directory of $fpath, or load them with `source`.

_lzwdr_command_or_file() {
    local -a described=(@DESCRIBED@)
    _alternative 'commands:command:{_describe command described}' 'files:file:_files'
}

_lzwdr() {
    local command= first=_lzwdr_command_or_file index
    local -a specifications

    # The first word that is neither an option nor its value is a command or a file.
    for ((index = 2; index < CURRENT; index++)); do
        case $words[index] in
            --) first=_files; break ;;
            @TAKES_A_VALUE@) ((index++)) ;;
            -x) command=decode; break ;;
            @IS_A_COMMAND@) command=$words[index]; break ;;
            -?*) ;;
            *) break ;;
        esac
    done
    if [[ -n $command ]]; then
        # Without the command's name, what is left is its options and its files.
        words[index]=()
        ((CURRENT--))
        first=_files
    fi

    case $command in
@OPTIONS@
    esac
    _arguments -s -S : $specifications "1: :$first" '*:file:_files'
}

if [[ $funcstack[1] == _lzwdr ]]; then
    _lzwdr "$@"
else
    compdef _lzwdr lzwdr
fi
