# Loaded by every bats file: puts the built commands first on PATH and works in a scratch folder.

ROOT=$(cd "$BATS_TEST_DIRNAME/.." && pwd)
PATH=${EDGEKIT_BIN:-$ROOT/build/bin}:$PATH

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
}

# rows 'a b|c d' prints two lines.
rows() {
    printf '%s\n' "$1" | tr '|' '\n'
}

# Runs COMMAND..., keeping its output in the files out and err and its status in exit_status.
capture() {
    exit_status=0
    "$@" >out 2>err || exit_status=$?
}

mismatch() {
    printf 'expected %s\ngot status %s, output:\n%s\nerrors:\n%s\n' \
        "$1" "$exit_status" "$(head -c 2000 out)" "$(head -c 2000 err)"
    return 1
}

printed() {
    [ "$exit_status" = 0 ] && [ "$(tr '\t' ' ' <out | paste -sd '|' -)" = "$1" ]
}

# gives WANT COMMAND...: succeeds in silence and prints WANT, with | for line ends, blanks for tabs.
gives() {
    capture "${@:2}"
    { printed "$1" && [ ! -s err ]; } || mismatch "'$1' and no note"
}

# notes WANT PATTERN COMMAND...: prints WANT, and a note that matches PATTERN.
notes() {
    capture "${@:3}"
    { printed "$1" && grep -Eq -e "$2" err; } || mismatch "'$1' and a note like '$2'"
}

# refuses STATUS PATTERN COMMAND...: prints nothing, and an error that matches PATTERN.
refuses() {
    capture "${@:3}"
    { [ "$exit_status" = "$1" ] && [ ! -s out ] && grep -Eq -e "$2" err; } ||
        mismatch "status $1 and an error like '$2'"
}

# given 'a b|c d' writes those lines to the file g.
given() {
    rows "$1" >g
}

# fed 'a b|c d' COMMAND...: runs the command with those lines as its input.
fed() {
    rows "$1" | "${@:2}"
}

# random_edges VERTICES EDGES [PREFIX]: the same connected weighted graph under any awk.
random_edges() {
    awk -v n="$1" -v m="$2" -v prefix="${3:-}" '
        function next_below(bound) { return (state = state * 48271 % 2147483647) % bound }
        BEGIN {
            state = 1
            for (i = 1; i <= m; i++) {
                u = i < n ? i : next_below(n)
                v = next_below(i < n ? i : n)
                print prefix (u + 1), prefix (v + 1), 1 + next_below(99)
            }
        }'
}

needs_parallel() {
    export PARALLEL='--will-cite -j 2' PARALLEL_HOME=$BATS_TEST_TMPDIR
    [[ $(parallel --version 2>&1) == 'GNU parallel'* ]] || skip 'GNU parallel is not installed'
}
