load common

METHODS=(auto schnorr intervals bitsets)

sorted() {
    "$@" | LC_ALL=C sort
}

# closure_is INPUT WANT [OPTION]...: by every method, in any order.
closure_is() {
    rows "$1" >graph
    for method in "${METHODS[@]}"; do
        gives "$2" sorted tclosure -a "$method" "${@:3}" graph
    done
}

# citations COUNT PREFIX: each vertex cites three earlier ones.
citations() {
    awk -v n="$1" -v name="$2" 'BEGIN {
        srand(1)
        for (v = 1; v < n; v++) for (k = 0; k < 3; k++) print name v, name int(rand() * v)
    }'
}

# The closure of a graph whose arcs lead to vertices that are complete by then.
plain_closure() {
    awk '{ count = split($2 " " reached[$2], ends, " ")
           for (i = 1; i <= count; i++)
               if (!seen[$1, ends[i]]++) { reached[$1] = reached[$1] " " ends[i]; print $1 "\t" ends[i] }
         }' "$1" | LC_ALL=C sort
}

@test "a vertex reaches itself only on a cycle or a loop" {
    closure_is 'a b|b c|c b|d d' 'a b|a c|b b|b c|c b|c c|d d'
    closure_is 'a b|b c|c b|d d' 7 --count
}

@test "--reflexive adds each vertex once" {
    closure_is 'a b|b b' 'a a|a b|b b' --reflexive
    closure_is 'p sp 3 1|a 1 2 5' 4 --reflexive --count
}

@test "pairs come in topological order" {
    rows 'c d|a b|b c' >graph
    gives 'a b|a c|a d|b c|b d|c d' tclosure graph
}

@test "an undirected edge is two arcs, and weights are not read" {
    closure_is 'a b -1' 'a a|a b|b a|b b' --undirected
}

@test "--from and --to keep their pairs" {
    closure_is 'a b|b c|c d' 'a b|a c|a d|c d' --from a --from c --from a
    closure_is 'a b|b c|c d' 'a c|b c' --to c
    closure_is 'a b|b c|c d' 'a c|c c' --from a --from c --to c --reflexive
    closure_is 'a b|b c|c d' 5 --to c --to d --count
    refuses 1 nowhere tclosure --from nowhere graph
}

@test "--from splits the closure by source" {
    citations 40 v >graph
    seq -f --from=v%g 0 39 | xargs -n 15 tclosure graph | LC_ALL=C sort | cmp - <(plain_closure graph)
}

@test "--query answers in order" {
    rows 'a b|b c|c b' >graph
    rows 'c a|a c|a a|b b|a c' >asked
    for method in "${METHODS[@]}"; do
        gives 'c a 0|a c 1|a a 0|b b 1|a c 1' tclosure -a "$method" --query asked graph
        gives 'c a 0|a c 1|a a 1|b b 1|a c 1' tclosure -a "$method" --query asked --reflexive graph
    done
    rows 'a b|a z' >asked
    refuses 1 'asked:2:' tclosure --query asked graph
}

@test "--reduce keeps the needed arcs in input order" {
    rows 'c d|a d|a b|a c|b c|a b' >graph
    gives 'c d|a b|b c' tclosure --reduce graph
}

@test "--reduce makes one cycle of each strong component" {
    rows 'a b|b a|b c|c b|a a|c x|a x|x x|x x' >graph
    gives 'a b|b c|c a|c x|x x' tclosure --reduce graph
    gives 'a b|b c|c a|c x' tclosure --reduce --reflexive graph
}

@test "--reduce of a graph whose cycle leaves no arc to spare" {
    for length in $(seq 2 20); do
        seq "$length" | awk -v n="$length" '{ print $1, $1 % n + 1 }' >graph
        gives "$(paste -sd '|' graph)" tclosure --reduce graph
    done
}

@test "--reduce --keep leaves the arcs that tred leaves" {
    command -v tred || skip "no Graphviz"
    citations 300 v | awk 'BEGIN { print "digraph g {" }
        !seen[$0]++ { print $1, "->", $2, "[label=" NR "];" } END { print "}" }' >graph
    arcs() { "$@" | grep -- '->' | tr -d ' \t' | LC_ALL=C sort; }
    arcs tclosure --reduce --keep graph >got
    [ "$(wc -l <got)" -ge 299 ]
    arcs tred graph | cmp - got
}

@test "--reduce --keep invents no arc in a strong component" {
    rows 'a b|b a|b c|c b|a a|c x|a x|x x|x x' >graph
    gives 'a b|b a|b c|c b|c x|x x' tclosure --reduce --keep graph
}

@test "the rules of gcc -MM reduce to the direct includes" {
    command -v gcc || skip "no gcc"
    printf '#include "list.h"\n#include "types.h"\n' >main.c
    echo '#include "types.h"' >list.h
    : >types.h
    for file in *.[ch]; do gcc -MM -MT "$file" "$file"; done >rules
    gives 'list.h types.h|main.c list.h' sorted tclosure --reduce --reflexive rules
}

@test "a history as git log prints it loses the parent that a merge has twice" {
    printf '%s\n' '9e1f0aa 1234567 00c0ffe' '00c0ffe 1234567' '1234567 ' >log
    gives '9e1f0aa 00c0ffe|00c0ffe 1234567' tclosure -f adj --reduce log
    gives 3 tclosure -f adj --count log
}

@test "every method counts, answers and reduces a graph of many blocks alike" {
    citations 12000 v >forwards
    awk '{ print $2, $1 }' forwards >backwards
    citations 12000 v | awk '{ print $1, "v" NR % 12000 }' >asked
    for graph in forwards backwards; do
        for task in --count --reduce --query=asked; do
            tclosure -a intervals "$task" "$graph" >want
            tclosure -j 1 "$task" "$graph" | cmp - want
            tclosure -j 3 "$task" "$graph" | cmp - want
            tclosure -a bitsets "$task" "$graph" | cmp - want
        done
    done
}

@test "empty input has no pairs" {
    for method in "${METHODS[@]}"; do
        gives '' tclosure -a "$method" /dev/null
        gives 0 tclosure -a "$method" --count /dev/null
    done
    gives '' tclosure --reduce /dev/null
}

@test "options that do not go together are refused" {
    refuses 2 reduce tclosure --reduce --count /dev/null
    refuses 2 from tclosure --reduce --from a /dev/null
    refuses 2 schnorr tclosure --reduce -a schnorr /dev/null
    refuses 2 . tclosure --count -T dot /dev/null
}

@test "names of any length are listed right, by source and by target" {
    for length in 1 14 40 300; do
        name=$(printf "%${length}s" '' | tr ' ' n)
        citations 60 "$name" >graph
        sorted tclosure graph | cmp - <(plain_closure graph)
        sorted tclosure --to "${name}1" graph | cmp - <(plain_closure graph | grep 'n1$')
    done
}

@test "DOT and DIMACS output read back as the closure" {
    citations 50 v >graph
    tclosure -T dot graph | sorted tclosure | cmp - <(plain_closure graph)
    tclosure -T dot --to v0 graph | sorted tclosure | cmp - <(plain_closure graph | grep 'v0$')
    tclosure -T dimacs graph >closure
    gives "$(plain_closure graph | wc -l)" tclosure --count closure
}

@test "a listing of many blocks has the same bytes on any thread count" {
    citations 2200 v >graph
    tclosure -j 1 graph >want
    LC_ALL=C sort want | cmp - <(plain_closure graph)
    tclosure -j 3 graph | cmp - want
    tclosure -a intervals graph | cmp - want
}

@test "a row longer than a task is listed whole" {
    seq 100000 | awk '{ print 0, $1 }' >graph
    for method in "${METHODS[@]}"; do
        tclosure -a "$method" --from 0 graph | cut -f2 | sort -n | cmp - <(seq 100000)
    done
}

@test "a full disk stops a huge listing" {
    [ -w /dev/full ] || skip "no /dev/full"
    seq 100000 | awk '{ print $1, $1 + 1 }' >graph
    for method in intervals bitsets; do
        refuses 1 'space' bash -c "timeout 60 tclosure -a $method graph >/dev/full"
    done
}
