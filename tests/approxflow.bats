#!/usr/bin/env bats
load common

DIAMOND='s a 3|s b 2|a b 1|a t 2|b t 4'
ARCS='p max 3 3|n 1 s|n 3 t|a 1 2 5|a 2 3 3|a 3 1 4'

# grid SIDE: a lattice with scattered capacities, from s on one face to t on the other.
grid() {
    awk -v n="$1" 'function draw() { x = (x * 16807) % 2147483647; return 1 + x % 100 }
        BEGIN { x = 1
            for (v = 0; v < n * n; v++) {
                if (v < n) print "s", v, 400
                if (v % n) print v - 1, v, draw()
                print v, v + n < n * n ? v + n : "t", draw()
            } }'
}

# paths COUNT: that many paths of that many edges, beside one direct edge.
paths() {
    awk -v n="$1" 'BEGIN { print "s t 1"
        for (p = 0; p < n; p++)
            for (i = 0; i < n; i++) print i ? p "_" i : "s", i < n - 1 ? p "_" i + 1 : "t", 1 }'
}

# proves GRAPH EPSILON OPTION...: the printed flow from s to t fits the graph, leaks nowhere and has
# the printed value, which is within EPSILON of the printed cut.
proves() {
    local command=(approxflow -s s -t t -e "$2" "${@:3}" "$1")
    "${command[@]}" --bounds >bounds
    "${command[@]}" --flow >flow
    "${command[@]}" --side >side
    [ "$("${command[@]}")" = "$(cut -f1 bounds)" ]
    awk -v epsilon="$2" '
        function differ(a, b) { return a - b > 1e-11 * value || b - a > 1e-11 * value }
        FILENAME == "bounds" { value = $1; bound = $2; next }
        FILENAME == "side" { inside[$1] = 1; next }
        FILENAME != "flow" {
            capacity[$1, $2] += $3; capacity[$2, $1] += $3
            if (inside[$1] != inside[$2]) cut += $3
            next
        }
        { bad += $3 <= 0 || $3 > capacity[$1, $2] || seen[$1, $2]++ || seen[$2, $1]++
          out[$1] += $3; out[$2] -= $3 }
        END {
            for (v in out) bad += v != "t" && differ(out[v], v == "s" ? value : 0)
            exit bad || !out["s"] || !inside["s"] || inside["t"] || differ(cut, bound) ||
                value < (1 - epsilon) * bound
        }' bounds side "$1" flow
}

@test "a small graph gets the exact answer, in each form" {
    rows "$DIAMOND" >g
    gives 5 approxflow -s s -t t -e 0.5 g
    gives '5 5' approxflow -s s -t t --bounds g
    gives 's a 3|s b 2|a b 1|a t 2|b t 3' approxflow -s s -t t --flow g
    gives 's a 3|s b 2' approxflow -s s -t t --edges g
    gives s approxflow -s s -t t --side g
}

@test "the file gives the direction and the terminals" {
    rows "$ARCS" >g
    gives 3 approxflow g
    gives 7 approxflow --undirected g
    gives 4 approxflow -s 3 -t 1 g
}

@test "terminals may be sets" {
    rows 'a m 2|b m 3|m x 1|m y 9|a b 50|x y 50' >g
    gives 5 approxflow -s a -s b -t x -t y g
    gives 'a m 2|b m 3' approxflow -s a -s b -t x -t y -a electrical --edges g
}

@test "the flow is printed the way it runs, with parallel edges together" {
    rows 'm s 0.1|s m 0.2|t m 7' >g
    gives 's m 0.3|m t 0.3' approxflow -s s -t t --flow g
}

@test "terminals in different components" {
    rows 's a 3|b t 4|a b 0' >g
    for method in auto electrical ckmst; do
        gives '0 0' approxflow -s s -t t -a $method --bounds g
        gives '' approxflow -s s -t t -a $method --flow g
        gives 's|a' approxflow -s s -t t -a $method --side g
    done
    gives inf approxflow -s s -t t --resistance g
}

@test "both methods prove their flows on a grid" {
    grid 80 >g
    for epsilon in 0 0.01 0.2; do
        proves g $epsilon
    done
    proves g 0.1 -a electrical
    proves g 0.01 -a electrical
}

@test "the electrical method removes the direct edge beside many long paths" {
    paths 60 >g
    proves g 0.1 -a electrical
    notes 60 '^removed_edges=1$' approxflow -s s -t t -a electrical -e 0.1 --stats g
    grep -q '^solves=2$' err
}

@test "the electrical method keeps an edge that the guarantee needs" {
    paths 60 >g
    proves g 0.01 -a electrical
    approxflow -s s -t t -a electrical --stats g 2>&1 | grep '^removed_edges=0$'
}

@test "capacities far apart, and uncuttable edges" {
    local huge=9223372036854775807
    rows "s a $huge|a b 0.000001|a c 1000000|b c $huge|c d 0.000003|b d 0.000002|d t $huge" >g
    gives 0.000005 approxflow -s s -t t g
    proves g 0.001 -a electrical
    rows "s a $huge|a t $huge|s t $huge|s b 1|b t 1" >g
    gives 18446744073709551615 approxflow -s s -t t g
    proves g 0.01 -a electrical
}

@test "uncuttable edges all over a grid cost few solves" {
    grid 60 | awk '$3 > 55 { $3 = "9223372036854775807" } 1' >g
    approxflow -s s -t t -a electrical --stats g 2>&1 | grep -E '^solves=1?[0-9]$'
}

@test "effective resistance" {
    gives 0.6666667 approxflow -s a -t b --resistance <(rows 'a b|b c|c a')
    gives 12.5 approxflow -s a -t c --resistance <(rows 'a b 0.1|b c 0.4')
    gives 2000000 approxflow -s a -t d --resistance <(rows 'a b 1e-6|b c 1e6|c d 1e-6')
    paths 50 >g
    gives 0.5 approxflow -s s -t t --resistance g
}

@test "the paper's method proves its flow, and removes the direct edge" {
    grid 20 >g
    proves g 0.1 -a ckmst
    paths 300 >g
    approxflow -s s -t t -a ckmst -e 0.45 --stats g 2>&1 | grep '^removed_edges=1$'
}

@test "--paths" {
    rows "$DIAMOND|s a 0|t b 0" >g
    gives '1 s a b t|2 s a t|2 s b t' approxflow -s s -t t --paths g
    gives '0.3 s m t' approxflow -s s -t t --paths <(rows 'm s 0.1|s m 0.2|t m 7')
    gives '2 a m x|3 b m x' approxflow -s a -s b -t x --paths <(rows 'a m 2|b m 3|m x 9|a b 5')
    gives 'inf s a t' approxflow -s s -t t --paths <(rows 's a inf|a t inf|s t 4')
    gives '' approxflow -s s -t t --paths <(rows 's a 1|b t 1')
}

@test "the flow has no cycles, and its paths add up to it" {
    grid 80 >g
    for method in auto electrical; do
        approxflow -s s -t t -e 0.2 -a $method --flow g >flow
        cut -f1,2 flow | tsort >/dev/null
    done
    approxflow -s s -t t --flow g | sort >flow
    approxflow -s s -t t --paths g | awk -v OFS='\t' '
        { for (i = 2; i < NF; i++) sum[$i OFS $(i + 1)] += $1 }
        END { for (edge in sum) print edge, sum[edge] }' | sort | cmp - flow
}

@test "--vertex-weights" {
    rows "$DIAMOND" >g
    rows 'b 0.5' >w
    gives '2.5 2.5' approxflow -s s -t t --vertex-weights w --bounds g
    gives 'a t 2|b b 0.5' approxflow -s s -t t --vertex-weights w --edges g
    gives 's|a|b' approxflow -s s -t t --vertex-weights w --side g
    gives 's a 2|a t 2' approxflow -s s -t t --vertex-weights <(rows 'b 0') --flow g
    gives 4 approxflow -s s -t t --vertex-weights <(rows 's 4|a inf') g
    gives '7 s m t' approxflow -s s -t t --vertex-weights <(rows 'm 7') --paths <(rows 's m inf|t m inf')
    gives 'inf s m t' approxflow -s s -t t --vertex-weights <(rows 'm inf') --paths <(rows 's m inf|t m inf')
    rows 'a 1|z 2' >w
    refuses 1 "w:2: .*'z'" approxflow -s s -t t --vertex-weights w g
}

@test "--voltages and --currents" {
    rows 'a b 1|c b 0.5|b c 0.5|c a 1|b d 2' >g
    gives 'a 0.6666666667|b 0|c 0.3333333333|d 0' approxflow -s a -t b --voltages g
    gives 'a b 0.6666666667|c b 0.3333333333|a c 0.3333333333' approxflow -s a -t b --currents g
    gives 'a b 0.5|c b 0.5' approxflow -s a -s c -t b --currents g
    approxflow -s a -t b --currents -T dot g | grep -q '^digraph'
    rows 'x y 1' >>g
    notes 'a 0.5|b 0|c 0.5|d 0' 'no voltage: 2 ' approxflow -s a -s c -t b --voltages g
    refuses 1 'no path' approxflow -s a -t x --currents g
}

@test "currents pass short circuits, and very good conductors" {
    rows 's a inf|b a inf|a t 1|b t 3|s b 5' >g
    gives 's 0.25|a 0.25|b 0.25|t 0' approxflow -s s -t t --voltages g
    gives 's a 1|a b 0.75|a t 0.25|b t 0.75' approxflow -s s -t t --currents g
    gives 's a 1|a b 1' approxflow -s s -t b --currents g
    gives 's 0|a 0|b 0|t 0' approxflow -s s -t b --voltages g
    rows 's a 1|a b 1e20|a c 1e20|c b 1e20|b t 1' >g
    gives 's a 1|a b 0.6666666667|a c 0.3333333333|c b 0.3333333333|b t 1' approxflow -s s -t t --currents g
}

@test "--resistance --query" {
    rows 'a b 1|b c 1|c a 1|x y 4|y z inf' >g
    rows 'a b|z x|a x|c c|y z' >q
    notes 'a b 0.6666667|z x 0.25|a x inf|c c 0|y z 0' '^factorisations=1$' approxflow --resistance --query q --stats g
    approxflow --resistance --query q -T dot g | grep -q '^graph'
    gives '' approxflow --resistance --query /dev/null g
    rows 'a b|a w' >q
    refuses 1 'q:2: ' approxflow --resistance --query q g
    grid 40 >g
    seq 30 | awk '{ print $1, 50 * $1 }' >q
    approxflow --resistance --query q -j 1 g >one
    approxflow --resistance --query q -j 3 g | cmp - one
}

@test "the same bytes on any number of threads" {
    grid 150 >g
    for method in auto electrical; do
        approxflow -s s -t t -e 0.1 -a $method --flow -j 1 g >one
        approxflow -s s -t t -e 0.1 -a $method --flow -j 3 g | cmp - one
    done
}

@test "a picture and heavy frames give the same proven flow on any number of threads" {
    awk 'function draw() { x = (x * 16807) % 2147483647; return 1 + x % 100 }
        BEGIN { x = 1; n = 130
            for (v = 0; v < n * n; v++) {
                if (draw() > 50) print "s", v, draw(); else print v, "t", draw()
                if (v % n) print v - 1, v, draw()
                if (v >= n) print v - n, v, draw()
            } }' >picture
    grid 80 | awk '$2 - $1 == 1 && $1 != "s" { $3 = 1000000 } 1' >frames
    for graph in picture frames; do
        proves $graph 0.01
        approxflow -s s -t t --flow -j 1 $graph >one
        approxflow -s s -t t --flow -j 5 $graph | cmp - one
    done
}

@test "--stats names the engine" {
    rows "$DIAMOND" >g
    notes 5 '^engine=pseudoflow$' approxflow -s s -t t --stats g
}

@test "refusals" {
    rows "$ARCS" >g
    refuses 1 'directed.*--undirected' approxflow -a electrical g
    refuses 1 'directed.*--undirected' approxflow --resistance g
    refuses 2 epsilon approxflow -e 1 g
    refuses 2 epsilon approxflow -e -0.1 g
    refuses 2 'epsilon.*auto' approxflow -e 0 -a electrical --undirected g
    refuses 1 'directed.*--undirected' approxflow -a ckmst g
    refuses 1 'directed.*--undirected' approxflow --currents g
    refuses 2 'needs --resistance' approxflow --query g g
    refuses 2 'own pairs' approxflow --resistance --query g -s 1 g
    for other in '-a ckmst' --voltages --draw '--edges --keep'; do
        # shellcheck disable=SC2086
        refuses 2 vertex-weights approxflow --vertex-weights g $other g
    done
    for other in --keep --draw '-T dot'; do
        # shellcheck disable=SC2086
        refuses 2 'keep|draw|-T' approxflow --paths $other g
    done
    refuses 2 'flow|side' approxflow --flow --side g
    refuses 2 'output-format|-T' approxflow -T dot g
}
