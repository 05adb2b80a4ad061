load common

METHODS=(auto kkt boruvka kruskal prim)

# drawn_edges VERTICES EDGES WEIGHT: WEIGHT is an awk expression.
drawn_edges() {
    awk -v n="$1" -v m="$2" "BEGIN {
        srand(1)
        for (i = 0; i < m; i++) print \"v\" int(rand() * n), \"v\" int(rand() * n), $3
    }"
}

# forest_is INPUT WANT [OPTION]...: by every method.
forest_is() {
    rows "$1" >graph
    for method in "${METHODS[@]}"; do
        gives "$2" msf -a "$method" "${@:3}" graph
    done
}

@test "edges come as given, lightest first, and ties in input order" {
    forest_is 'd c 2|a b 2|b c 2|a d 2|e d 1' 'e d 1|d c 2|a b 2|b c 2'
}

@test "--max comes heaviest first, and ties still in input order" {
    forest_is 'd c 2|a b 2|b c 2|a d 2|e d 1|e a 3' 'e a 3|d c 2|a b 2|b c 2' --max
}

@test "each component gets a tree; loops and heavier repeats stay out" {
    forest_is 'a a -9|a b 5|b a 3|x y 0|z z 1' 'x y 0|b a 3'
    forest_is 'a b 5|b a 3' 'a b 8' --duplicates sum
}

@test "weights of any mix are ordered exactly" {
    big=9223372036854775807 less=9223372036854775806
    forest_is "a b $big|b c $less|c a 0.5|c d -$big" "c d -$big|c a 0.5|b c $less"
    forest_is 'a b 1e300|b c 2e-300|c a 1e-300|c d -1e-300|d e 0' \
        'c d -1e-300|d e 0|c a 1e-300|b c 2e-300'
    forest_is 'a b 0.10000000000000002|b c 0.10000000000000001|c a 0.1' \
        'c a 0.1|b c 0.10000000000000001'
    forest_is 'a b 1.0|b c 1|c a 10e-1' 'a b 1|b c 1'
}

@test "weights too varied for 64-bit keys are ordered exactly" {
    forest_is 'a b 1.000000000000000002|b c 1.000000000000000001|c a 10.00000000000000001|'\
'c d 100.0000000000000001' 'b c 1.000000000000000001|a b 1.000000000000000002|'\
'c d 100.0000000000000001'
}

@test "--value is exact, and neither wraps nor cancels" {
    forest_is 'a b 0.1|b c 0.2' 0.3 --value
    forest_is 'a b 9223372036854775807|b c 9223372036854775807' 18446744073709551614 --value
    forest_is 'a b 1e300|b c 0.25|c d -1e300' 0.25 --value
    forest_is 'a b 1e300|b c 1e-300' 1e300 --value --quiet
    forest_is 'a b -2|b c -3|c a 1' -1 --value --max
}

@test "--clusters cuts the last edges of the forest" {
    forest_is 'a b 1|b c 5|c d 2|d e 4' 'a 1|b 1|c 2|d 2|e 3' --clusters 3
    forest_is 'a b 1|b c 5|c d 2|d e 4' 'a 1|b 2|c 2|d 3|e 3' --clusters 3 --max
}

@test "--clusters says when the graph allows no such number" {
    rows 'a b 1|c d 1|e e 1' >graph
    notes 'a 1|b 1|c 2|d 2|e 3' '3 components' msf --clusters 2 graph
    notes 'a 1|b 2|c 3|d 4|e 5' 'fewer vertices' msf --clusters 9 graph
}

@test "empty input has an empty forest of weight 0" {
    for method in "${METHODS[@]}"; do
        gives '' msf -a "$method" /dev/null
    done
    gives '' msf --clusters 2 /dev/null
    gives 0 msf --value /dev/null
}

@test "bad usage and bad weights are refused" {
    rows 'a b 1|b c -inf' >graph
    refuses 1 'graph:2:' msf graph
    refuses 2 clusters msf --clusters 0 graph
    refuses 2 'value' msf --value --clusters 2 graph
    refuses 2 . msf --value -T dot graph
}

@test "a streamed graph gives the same bytes by every method and thread count" {
    for weight in 'int(rand() * 50)' 'sprintf("%.17g", rand() - 0.5)'; do
        drawn_edges 3000 330000 "$weight" >graph
        msf --stats graph >want 2>stats
        grep -Eq '^batches=[2-9]' stats
        [ "$(wc -l <want)" = 2999 ]
        for method in "${METHODS[@]}"; do
            msf -a "$method" -j 3 <graph | cmp - want
        done
    done
}

@test "a mesh gives the same bytes in chunks as by sorting" {
    awk 'BEGIN { srand(1); for (v = 0; v < 150000; v++) {
        print v, v + 1, int(rand() * 99); print v, v + 300, int(rand() * 99) } }' >graph
    msf graph | cmp - <(msf -a kruskal graph)
}

@test "the forest of the parts' forests is the forest" {
    drawn_edges 500 20000 'int(rand() * 200) / 8 - 5' >graph
    split -l 3000 graph part.
    for part in part.*; do msf "$part"; done | msf | cmp - <(msf graph)
}

@test "kkt tells its depth and its light edges" {
    drawn_edges 5000 40000 'int(rand() * 1000000)' >graph
    msf -a kkt --stats graph 2>stats >/dev/null
    grep -Eq '^depth=[1-4]$' stats
    awk -F= '{ value[$1] = $2 }
        END { light = value["level_0_light_edges"]
              exit !(light > 0 && light < 3 * value["level_0_vertices"]) }' stats
}

@test "--threshold joins along edges up to it, or with --max from it" {
    forest_is 'a b 0.1|b c 0.3|c d 0.2|e e 0' 'a 1|b 1|c 2|d 2|e 3' --threshold 0.2
    forest_is 'a b 0.1|b c 0.3|c d 0.2' 'a 1|b 2|c 2|d 2' --threshold 0.2 --max
    forest_is 'a b -1|b c inf' 'a 1|b 2|c 3' --threshold -2
    forest_is 'a b -1|b c inf' 'a 1|b 1|c 1' --threshold inf
    gives '' msf --threshold 1 /dev/null
    refuses 2 threshold msf --threshold 1 --clusters 2 graph
}

@test "--verify prints the strictly better edges, and those between trees" {
    given 'a b 4|b c 1|c a 2|a b 4|c d 7|d d 0|b a 9'
    rows 'a b 4|b c 1' >forest
    gives 'c a 2|c d 7' msf --verify forest g
    gives 'c a 2|c d 7|b a 9' msf --verify forest --max g
    msf g | gives '' msf --verify - g
    msf -T dot g | gives '' msf --verify - g
    gives 'a b 4|b c 1|c a 2|a b 4|c d 7|b a 9' msf --verify /dev/null g
}

@test "--verify takes missing weights from the graph, and doubts other ones" {
    given 'a b 4|b c 1|c a 2|b a 3'
    rows 'a b|b c' >forest
    gives 'c a 2' msf --verify forest g
    rows 'b c 1|a b 1' >forest
    notes '' 'forest:2: .*another weight' msf --verify forest g
    refuses 1 'forest:2:' msf --verify forest --strict g
}

@test "--verify reads what --keep and plain output give under --weight" {
    given 'id,from,to,km,note|1,a,b,3,x|2,b,c,9,y|3,a,c,2,z'
    msf --keep --weight km g | gives '' msf --verify - --weight km g
    msf --max --weight km g | gives 'a c 2' msf --verify - --weight km g
}

@test "--verify refuses what is no forest of the graph, with its line" {
    given 'a b 4|b c 1|c a 2|c d 1'
    rows '# mine|a b 4||b c 1|c a 2' >forest
    refuses 1 'forest:5: .*cycle' msf --verify forest g
    rows 'a b 4|b z 1' >forest
    refuses 1 "forest:2: .*no vertex 'z'" msf --verify forest g
    rows 'a b|a d' >forest
    refuses 1 'forest:2: .*not in the graph' msf --verify forest g
    refuses 2 'standard input' msf --verify - </dev/null
    refuses 2 kkt msf --verify forest -a prim g
}

@test "--verify finds nothing in a forest of many batches, and each worse edge's betters" {
    drawn_edges 3000 330000 'int(rand() * 5000) / 8' >graph
    msf graph | gives '' msf --verify - graph
    msf --max graph >worst
    { msf --verify worst graph && cat worst; } | gives "$(msf --value graph)" msf --value
}
