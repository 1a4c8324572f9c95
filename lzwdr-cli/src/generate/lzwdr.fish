# Completions for lzwdr in fish. Load them with `source`.

# Whether the line so far is at one of these places: its `start`, after `files`, or after a command's name.
function __lzwdr_is
    set -l place start
    set -l is_value yes
    for word in (commandline -opc)
        if test $is_value = yes
            set is_value no
            continue
        end
        # The first word that is neither an option nor its value is a command or a file.
        switch $word
            case @TAKES_A_VALUE@
                set is_value yes
            case -x
                contains $place start files; and set place decode
            case @IS_A_COMMAND@
                test $place = start; and set place $word
            case '-*'
            case '*'
                test $place = start; and set place files
        end
    end
    contains $place $argv
end

# In a list such as hash,tr only the last item is completed.
function __lzwdr_list
    set -l before (string replace -r '^-[^=]*=' '' -- (commandline -ct))
    set before (string replace -r '[^,]*$' '' -- "$before")
    printf '%s\n' "$before"$argv
end

