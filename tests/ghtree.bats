load common

METHODS=(auto gomory-hu gusfield adjacency components grau)
# Two triangles, joined by two edges.
BRIDGED='a b 5|b c 4|c a 3|x y 6|y z 7|z x 2|c x 1|b y 2'

# cuts_are INPUT WANT: the weights of the tree, in order, by every method.
cuts_are() {
    rows "$1" >graph
    for method in "${METHODS[@]}"; do
        ghtree -q -a "$method" graph >tree
        gives "$2" sort -g <(cut -f3 tree)
    done
}

statistic() {
    sed -n "s/^$1=//p" err
}

# shape COUNT STATEMENTS: runs awk statements for each v below n, the count.
shape() {
    awk -v n="$1" "BEGIN { for (v = 0; v < n; v++) { $2 } }"
}

total() {
    ghtree "$@" | awk '{ sum += $3 } END { printf "%.0f\n", sum }'
}

@test "every method finds the weights of the tree" {
    cuts_are "$BRIDGED" '3|8|8|9|9'
}

@test "K4 gives a star, since a path would have the right values but the wrong cuts" {
    rows 'a b|a c|a d|b c|b d|c d' >graph
    for method in "${METHODS[@]}"; do
        ghtree -a "$method" graph | cut -f1,2 | tr '\t' '\n' | sort | uniq -c >degrees
        gives '1|1|1|3' sort <(awk '{ print $1 }' degrees)
    done
}

@test "components, lone vertices and edges of weight 0 are joined by cuts of 0" {
    cuts_are 'p edge 6 4|e 1 2 4|e 3 4 0|e 4 5 2|e 6 6 9' '0|0|0|2|4'
}

@test "parallel edges add up, and decimals and huge weights are exact" {
    cuts_are 'a b 0.1|a b 0.2|b c 1e-3' '0.001|0.3'
    big=9223372036854775807
    cuts_are "a b $big|b c $big|c a 1" '9223372036854775808|9223372036854775808'
}

@test "an empty graph and a single vertex have an empty tree" {
    for answer in --quiet --pairs; do
        gives '' ghtree "$answer" /dev/null
        gives '' ghtree "$answer" <(rows 'a a')
    done
    gives '' ghtree --clusters 1 /dev/null
    gives 'a 1' ghtree --clusters 1 <(rows 'a a')
}

@test "--pairs prints each pair once" {
    gives 'a b 4|a c 3|b c 3' ghtree --pairs <(rows 'a b 3|b c 1|c a 2')
    shape 300 'print v, v + 1, v + 1' >path
    ghtree --pairs path >pairs
    shape 300 'for (u = v + 1; u <= n; u++) print v "\t" u "\t" v + 1' | cmp - pairs
}

@test "--query answers in order, from the graph or from its saved tree" {
    rows "$BRIDGED" >graph
    rows 'z a|a b|y x|z a|c c' >queries
    ghtree graph >tree
    gives 'z a 3|a b 8|y x 9|z a 3|c c inf' ghtree --query queries graph
    gives 'z a 3|a b 8|y x 9|z a 3|c c inf' ghtree --query - tree <queries
    gives '' ghtree --query /dev/null graph
}

# sides_of ARGUMENTS: the answers of --sides, with each side in order.
sides_of() {
    ghtree --sides "$@" | while read -r from to cut side; do
        tr '\t' '\n' <<<"$side" | sort | xargs printf '%s\n' "$from" "$to" "$cut" | paste -s
    done
}

@test "--sides adds the first vertex's side, from the graph or from its saved tree" {
    rows "$BRIDGED" >graph
    rows 'z a|a z|x y' >queries
    ghtree graph >tree
    for input in graph tree; do
        gives 'z a 3 x y z|a z 3 a b c|x y 9 x' sides_of --query queries "$input"
    done
}

@test "--sides takes components, infinite cuts, and a vertex paired with itself" {
    rows 'a b inf|c d 0.5' >graph
    gives 'c a 0 c d|d c 0.5 d|b a inf b|a a inf' sides_of --query <(rows 'c a|d c|b a|a a') graph
    gives '' ghtree --sides --query /dev/null /dev/null
    refuses 2 'sides needs --query' ghtree --sides graph
    refuses 2 'dot' ghtree --sides --query /dev/null -T dot graph
}

@test "an unknown vertex in a query is an error with its line" {
    rows "$BRIDGED" >graph
    rows 'a b|b c|a nobody' >queries
    refuses 1 'queries:3: .*nobody' ghtree --query queries graph
}

@test "--clusters keeps together what no lighter cut divides" {
    rows "$BRIDGED" >graph
    gives 'a 1|b 1|c 1|x 1|y 1|z 1' ghtree --clusters 3 graph
    gives 'a 1|b 1|c 1|x 2|y 2|z 2' ghtree --clusters 3.001 graph
    gives 'a 1|b 2|c 3|x 4|y 4|z 4' ghtree --clusters 9 graph
    gives 'a 1|b 2|c 3|x 4|y 5|z 6' ghtree --clusters 1e300 graph
    gives 'a 1|b 1|c 2|d 2' ghtree --clusters 1e-300 <(rows 'a b 1|c d 1')
    gives 'a 1|b 1|c 1|d 1' ghtree --clusters 0 <(rows 'a b 1|c d 1')
    gives 'a 1|b 1|c 2' ghtree --clusters 0.3 <(rows 'a b 0.1|a b 0.2|b c 0.29')
}

@test "bad usage and bad weights are refused" {
    rows 'a b 1|b c -2' >graph
    refuses 1 'graph:2: .*negative' ghtree graph
    for least in -1 many inf nan ''; do
        refuses 2 'clusters' ghtree --clusters "$least" graph
    done
    refuses 2 'pairs|clusters' ghtree --pairs --clusters 2 graph
    refuses 2 'dot' ghtree --clusters 2 -T dot graph
    refuses 2 'directed' ghtree --directed graph
}

@test "flow components shrink the contracted graphs of a cycle" {
    shape 200 'print v, (v + 1) % n' >cycle
    capture ghtree -a gomory-hu --stats cycle
    [ "$(statistic flows) $(statistic mean_contracted_vertices)" = '199 200.0' ]
    capture ghtree -a components --stats cycle
    [ "$(statistic chains) $(statistic mean_contracted_vertices)" = '1 4.0' ]
}

@test "components and adjacency orders save flows" {
    shape 100 'print v, (v + 1) % n, v % 2 ? 5 : 1' >beads
    capture ghtree -a components --stats beads
    [ "$(statistic cuts_saved)" -gt 40 ]
    shape 100 'print v, (v + 1) % n; print v, (v + 7) % n' >ring
    capture ghtree -a adjacency --stats ring
    [ "$(statistic orders)" -gt 0 ]
    [ "$(statistic cuts_saved)" -gt 0 ]
}

@test "grau uses both orders and components" {
    shape 100 'print v, (v + 1) % n, v % 2 ? 5 : 1' >beads
    capture ghtree -a grau --stats beads
    [ "$(statistic orders)" -gt 0 ]
    [ "$(statistic chains)" -gt 0 ]
    [ "$(statistic cuts_saved)" -gt 40 ]
}

@test "long paths, cycles, wheels and chains of triangles need no deep stack" {
    ulimit -s 512
    gives 300000 total <(shape 100000 'print v, v + 1, 3')
    gives 199998 total <(shape 100000 'print v, (v + 1) % n')
    gives 200029998 total <(shape 20000 'print v, (v + 1) % n, v + 1')
    gives 150000 total <(shape 50000 'print v, (v + 1) % n; print v, "hub"')
    gives 80000 total <(shape 20000 'print v, v + 1; print v, "x" v; print "x" v, v + 1')
}

@test "the bytes do not depend on the thread count" {
    shape 10000 'print v, v + 1, 1 + v * v % 97; print v, v + 100, 1 + v * v % 89' >grid
    ghtree -j 1 grid >one
    ghtree -j 3 grid | cmp - one
}
