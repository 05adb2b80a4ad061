#!/usr/bin/env bats
load common

METHODS='auto stoer-wagner flow karger karger-stein bootstrap'
TRIANGLES='a b 5|b c 5|c a 5|x y 5|y z 5|z x 5|z w 9|a x 1|b y 0.5'

cycle() {
    seq "$1" | awk -v n="$1" '{print $1, $1 % n + 1}'
}

torus() {
    awk -v n="$1" -v along="${2:-1}" 'BEGIN {
        for (v = 0; v < n * n; v++) {
            print v, v - v % n + (v + 1) % n, along
            print v, (v + n) % (n * n), 1
        } }'
}

# A heavy rim, and light spokes to two hubs in turn.
wheel() {
    awk -v n="$1" 'BEGIN {
        for (v = 0; v < n; v++) { print v, (v + 1) % n, n / 4; print "hub" v % 2, v, 2 }
        print "hub0 hub1 2" }'
}

sorted_sides() {
    mincut --all "$@" | while read -r line; do
        tr '\t' '\n' <<<"$line" | LC_ALL=C sort | paste -sd ' ' -
    done | LC_ALL=C sort
}

@test "every method gives the weight, the smaller side and the edges" {
    rows "$TRIANGLES" >g
    for method in $METHODS; do
        gives 1.5 mincut -a "$method" g
        gives 'a|b|c' mincut -a "$method" --side g
        gives 'a x 1|b y 0.5' mincut -a "$method" --edges g
    done
}

@test "a disconnected graph gives 0, and an edge of weight 0 joins nothing" {
    rows 'a b 2|b c 2|c x 0|x y 7' >g
    for method in $METHODS; do
        gives 0 mincut -a "$method" g
        gives 'x|y' mincut -a "$method" --side g
    done
    gives 1 mincut --count g
}

@test "parallel edges add up, loops do not count, and totals pass 64 bits" {
    rows 'a b 0.1|b a 0.2|a a 9|b c 1' >g
    gives 0.3 mincut g
    rows 'a b 9000000000000000000|a b 9000000000000000000|a b 9000000000000000000' >g
    for method in $METHODS; do
        gives 27000000000000000000 mincut -a "$method" g
    done
}

@test "fewer than two vertices have no cut" {
    refuses 1 'two vertices|empty|no (edges|vertices)' mincut </dev/null
    rows 'a a 1' >g
    refuses 1 'two vertices' mincut g
    refuses 1 'two vertices' mincut --count g
}

@test "terminals may be sets, and the side is the smallest source side" {
    rows 'a m 2|b m 2|m n 4|n x 3|n y 3' >g
    gives 2 mincut -s a -t x g
    gives 4 mincut -s a -s b -t x -t y g
    gives 'a|b' mincut -s a -s b -t x -t y --side g
    gives 0 mincut --directed -s x -t a g
    refuses 1 'nowhere' mincut -s a -t nowhere g
}

@test "a DIMACS file names its terminals, and is undirected without them" {
    rows 'p max 3 3|n 1 s|n 3 t|a 1 2 5|a 2 3 2|a 3 1 4' >g
    gives 2 mincut --st g
    notes 6 undirected mincut g
    gives 2 mincut --directed g
}

@test "--directed finds a light cut into or out of any set" {
    rows 'a b 9|b a 9|x y 9|y x 9|a x 3|y b 5' >g
    gives 'a x 3' mincut --directed --edges g
    gives 'a|b' mincut --directed --side g
    rows 'a b 9|b a 9|x y 9|y x 9|a x 5|y b 3' >g
    gives 'x|y' mincut --directed --side g
    rows 'a b|b c' >g
    gives 0 mincut --directed g
}

@test "--all lists each cut once, by its smaller side" {
    cycle 4 >g
    gives '1|1 2|1 4|2|3|4' sorted_sides g
    rows 'a b|c d|e f|f g' >g
    gives 'a b|c d|e f g' sorted_sides g
}

@test "--all streams, and ends quietly at a closed pipe" {
    cycle 50000 >g
    gives 3 bash -c 'mincut --all g | head -n 3 | awk "END {print NR}"'
}

@test "--count scales to cycles, trees, chains of cycles and tori" {
    cycle 100000 >g
    gives 4999950000 mincut --count g
    seq 2 200000 | awk '{print int($1 / 2), $1, 1 + $1 % 2}' >g
    gives 100000 mincut --count g
    seq 0 2 9998 | awk '{print $1, $1 + 1; print $1 + 1, $1 + 2; print $1, $1 + 2}' >g
    gives 15000 mincut --count g
    torus 100 >g
    gives 10000 mincut --count g
}

@test "--count is exact up to 64 components, and refuses more" {
    rows 'p edge 64 0' >g
    gives 9223372036854775807 mincut --count g
    rows 'p edge 65 0' >g
    refuses 1 '65 components.*2\^64 - 1' mincut --count g
    refuses 1 '65 components' mincut --all g
}

@test "--all and --count between terminals give the source sides" {
    given 's a 1|a t 1|s b 2|b t 2|b c 5|x y 1'
    gives 8 mincut -s s -t t --count g
    given 's a 1|a t 1|s b 2|b t 2|t c 1'
    gives 'a b s|a s|b s|s' sorted_sides -s s -t t g
    gives 'a b s|b s' sorted_sides -s s -s b -t t g
    gives 'c|c t' sorted_sides --directed -s c -t a -t b <(rows 'a t|b t|t c')
    given 's a inf|a b 1|b t 1'
    gives 'a b s|a s' sorted_sides -s s -t t g
    refuses 1 infinite mincut -s s -t a --count g
}

@test "counts between terminals pass 64 bits, and long chains and trees are quick" {
    seq 100 | awk '{print "s", $1; print $1, "t"}' >g
    gives 1267650600228229401496703205376 mincut -s s -t t --count g
    gives 2 bash -c 'mincut -s s -t t --all g | head -n 2 | awk "END {print NR}"'
    seq 50000 | awk '{print $1, $1 + 1}' >g
    gives 50000 mincut -s 1 -t 50001 --count g
    # A complete binary tree of depth d has c(d) = c(d - 1)^2 + 1 closed sets.
    seq 255 | awk '{print "s", $1; print $1, "t"} $1 > 1 {print $1, int($1 / 2)}' >g
    gives 1947270476915296449559703445493848930452791205 mincut --directed -s s -t t --count g
}

@test "--vertices parts the graph or the terminals, whatever the edges weigh" {
    given 'a b 9|b c 0|c a -1|c x 9|c y 9|x y 9'
    gives c mincut --vertices g
    gives c mincut --vertices -s a -s b -t y g
    refuses 1 'no set of vertices parts the terminals' mincut --vertices -s a -t c g
    given 'a b|b c|c a|b a|c b|a c'
    refuses 1 'no set of vertices parts the graph' mincut --vertices g
    given 'a b|x y'
    gives '' mincut --vertices g
    given 'a b|b a|b c|c b|a c|c d|d a|d c|b d|d b|a d'
    gives 'b|d' mincut --vertices --directed g
    gives 'b|d' mincut --vertices --directed -s c -t a g
    torus 60 >g
    [ "$(mincut --vertices g | wc -l)" -eq 4 ]
}

@test "--vertex-weights reads tables of any habit" {
    printf '%s\t%s\n' s 'New York' 'New York' '#b' '"#b"' c c t >g
    weighed() {
        rows "$1" >w
        mincut --vertices --vertex-weights w -s s -t t g
    }
    gives c weighed 'c 0.5'
    gives 'New York' weighed 'name,cost|"New York",0.25|c,.3'
    gives 'New York' weighed ',0|New York,1e-30|c,inf'
    gives c weighed 'router;price|c;0,5|New York;0,75'
    gives '"#b"' weighed '# prices||#b 0.1|c 0.2|s 0'
    refuses 1 'finite weight' weighed '"New York" inf|#b inf|c inf'
    refuses 1 "w:3: .*no vertex 'z'" weighed 'c 1||z 2'
    refuses 1 "w:1: .*no vertex 'z'" weighed 'z two'
    refuses 1 'w:2: .*already.*line 1' weighed 'c 1|c 1'
    refuses 1 'w:1: .*negative' weighed 'c -1'
    refuses 1 "w:1: .*'cost'" weighed 'c cost|s 1'
    refuses 1 'w:2: ' weighed 'c 1|s nan'
    refuses 1 'w:2: .*two fields' weighed 'c 1|s'
    refuses 1 'w:2: .*quotes' weighed 'c 1|"s 2'
}

@test "--balanced evens the sides, across components too" {
    seq 9 | awk '{print $1, $1 + 1, $1 == 5 ? 2 : 1}' >g
    gives 1 mincut --balanced g
    [ "$(mincut --balanced --side g | wc -l)" -eq 4 ]
    rows 'a b|b c|d e|e f|p q|r s|t u' >g
    [ "$(mincut --balanced --side g | wc -l)" -eq 6 ]
    rows 'p edge 1001 0' >g
    [ "$(mincut --balanced --side g | wc -l)" -eq 500 ]
}

# Searching is counted, not timed: a quadratic search would pass these bounds many times over.
@test "graphs that stall contraction take few searched arcs" {
    within() {
        mincut --stats g 2>stats >weight
        [ "$(cat weight)" = "$1" ]
        [ "$(sed -n 's/^arcs_searched=//p' stats)" -lt "$(($2 * $(wc -l <g)))" ]
    }
    torus 100 >g
    within 4 10
    wheel 20000 >g
    within 10002 100
    seq 2000 | awk '{for (k = 0; k < 30; k++) print $1, ($1 + k) % 2000 + 1}' >g
    within 60 10
    torus 60 20 >g
    within 42 10
    torus 200 100 >g
    within 202 10
}

@test "--stats gives the trials and the failure bound that they reach" {
    cycle 5 >g
    notes 2 '^trials=132$' mincut -a karger --stats g
    notes 2 '^trials=7$' mincut -a karger --failure 0.5 --stats g
    notes 2 '^failure=0.81$' mincut -a karger --trials 2 --stats g
    cycle 100 >g
    notes 2 '^failure=[0-9.]+e-07$' mincut -a karger-stein --stats g
    notes 2 '^stop_at=10$' mincut -a bootstrap --stats g
    notes 2 '^trials=1513$' mincut -a bootstrap --stats g
    notes 2 '^trials=1$' mincut -a bootstrap --stop-at 500 --stats g
    cycle 5 >g
    notes 2 '^failure=1e-300$' mincut -a karger --trials 10000 --stats g
}

@test "a seed gives the same cut on any number of threads, and seeds differ" {
    cycle 200 >g
    cut_of() {
        mincut -a "${plan%:*}" --trials "${plan#*:}" --edges "$@" g
    }
    for plan in karger:900 karger-stein:12 bootstrap:900; do
        [ "$(cut_of -j 1 --seed 5)" = "$(cut_of -j 3 --seed 5)" ]
        [ "$(cut_of --seed 5)" != "$(cut_of --seed 6)" ]
    done
}

@test "trials that would take hours are announced before they start" {
    cycle 20000 >g
    mkfifo errors
    mincut -a karger -j 1 g 2>errors 3>&- &
    read -r -t 60 note <errors || true
    kill "$!"
    [[ $note == *hours*karger-stein*auto* ]]
}

@test "options that do not fit together are bad usage" {
    cycle 4 >g
    refuses 2 'terminals' mincut --balanced -s 1 -t 2 g
    refuses 2 'terminals' mincut --count --directed g
    refuses 2 'needs --vertices' mincut --vertex-weights g g
    refuses 2 'needs --edges' mincut --vertices --keep g
    refuses 2 'draw' mincut --vertices --draw g
    refuses 2 'draw' mincut --all -s 1 -t 2 --draw g
    refuses 2 'auto' mincut --vertices -a karger g
    refuses 2 'bootstrap' mincut --stop-at 3 g
    refuses 2 'stop-at' mincut -a bootstrap --stop-at 1 g
    refuses 2 'both' mincut --vertices --vertex-weights - <g
    refuses 2 'directed' mincut --balanced --directed g
    refuses 2 'auto' mincut --all -a karger g
    refuses 2 'excludes' mincut --balanced --count g
    refuses 2 'side|edges' mincut --side --edges g
    refuses 2 'stoer-wagner' mincut -a stoer-wagner -s 1 -t 2 g
    refuses 2 'karger' mincut --trials 3 g
    refuses 2 'exclude' mincut -a karger --trials 3 --failure 0.1 g
    refuses 2 'between 0 and 1' mincut -a karger --failure 1 g
    refuses 2 'trials' mincut -a karger --trials 0 g
    refuses 2 . mincut -T dot g
}
