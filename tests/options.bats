#!/usr/bin/env bats
# What all six commands share: options, statuses, messages and limits.
load common

COMMANDS=(approxflow ghtree mincut msf strassen tclosure)

@test "help and version" {
    for command in "${COMMANDS[@]}"; do
        "$command" --help >usage
        grep -q "^Usage: $command " usage
        grep -q '^Example' usage
        [ "$(awk 'length > 80' usage)" = '' ]
        [ "$(wc -l <usage)" -le 66 ]
        [[ $("$command" -V) == "$command (edgekit) "[0-9]* ]]
    done
}

@test "help leaves out what means nothing to the command, which still takes it" {
    tclosure --help >usage
    [ "$(grep -c -e --weight -e --duplicates usage)" = 0 ]
    given 'a b 1'
    gives 'a b' tclosure --weight 3 --duplicates=max --seed 2 g
}

@test "every option is in a man page" {
    for command in "${COMMANDS[@]}"; do
        for option in $("$command" --help | sed -En 's/^  (-.,|   ) --([a-z0-9-]*).*/\2/p'); do
            grep -Eq "Fl -$option( |$)" "$ROOT/man/$command.1" "$ROOT/man/edgekit.7"
        done
    done
}

@test "options in every spelling and place" {
    rows 'a b 1|b c 2' | tee g >./-g
    gives 3 msf g --value
    gives 3 msf -qj2 -akruskal --value - <g
    gives 3 msf --algo=prim --threads 1 --value -- -g
}

@test "bad usage has status 2" {
    given 'a b 1'
    for command in "${COMMANDS[@]}"; do
        refuses 2 "^$command: unknown option --frobnicate" "$command" --frobnicate g
        refuses 2 'takes auto' "$command" -a guess g
        refuses 2 'needs a value' "$command" g --seed
        refuses 2 'whole number' "$command" -j 0 g
        refuses 2 'exclude' "$command" --directed --undirected g
    done
    refuses 2 'takes no value' msf --value=3 g
    refuses 2 'extra operand' msf g g
    refuses 2 'does not apply' ghtree --directed g
    refuses 2 '-T dot' msf --value -T dot g
}

@test "a file that cannot be read has status 1" {
    refuses 1 '^msf: absent: No such file' msf absent
    refuses 1 '^msf: \.: Is a directory' msf .
}

@test "statistics go to standard error" {
    given 'a b 1|b c 2'
    msf --stats --value g 2>stats
    [ "$(head -3 stats | paste -sd ' ')" = 'algo=auto vertices=3 edges=2' ]
    grep -Eq '^read_seconds=[0-9.]+$' stats
    grep -Eq '^solve_seconds=[0-9.]+$' stats
}

@test "a terminal gets a hint and a progress line" {
    command -v script || skip 'script is not installed'
    script -qec 'msf' /dev/null </dev/null | grep -q 'from the terminal'
    random_edges 100 60000 >g
    script -qec '{ cat g; sleep 1.2; cat g; } | msf --value' /dev/null </dev/null >screen
    grep -q 'msf: [0-9]* edges read' screen
}

limited() {
    (ulimit -v 300000 && "$@")
}

@test "a promise that the input does not keep allocates nothing" {
    given 'p edge 900000000000 1|e 1 2'
    refuses 1 'g:1: too many vertices' limited msf g
    given 'p edge 1000000000 2000000000|e 1 2'
    refuses 1 'promises 2000000000' limited mincut g
    refuses 1 'promises 2000000000' limited msf g
    given '%%MatrixMarket matrix array real general|900000000 900000000|1'
    refuses 1 'cut off' limited strassen g
    given '%%MatrixMarket matrix coordinate real general|134173433 6 94926|101 1 5'
    refuses 1 'cut off' limited msf --bipartite g
    given '900000000 900000000 1|2 5'
    refuses 1 'promised' limited ghtree -f metis g
}

@test "past a limit the refusal names it" {
    refuses 1 'stdin:1: .*256 MiB' msf < <(yes | tr -d '\n')
    { printf 'a b\nb ' && head -c 1048577 /dev/zero | tr '\0' x; } >g
    refuses 1 'g:2: a name .*limit' msf g
    { printf 'graph ' && head -c 100000 /dev/zero | tr '\0' '{'; } >g
    refuses 1 'g:1: .*limit of 200' msf g
}

@test "sparse and huge ids cost no memory" {
    awk 'BEGIN { for (i = 1; i < 20000; i++) printf "%d %.0f\n", i * 32768, i * 4294967296 }' >g
    gives 19999 limited msf --value -j 1 g
}
