#!/usr/bin/env bats
# Matrices as graphs, and how formats are told apart.
load common

# on ROWS COMMAND...: runs the command on those rows.
on() {
    rows "$1" | "${@:2}"
}

@test "the samples read" {
    gives 5 mincut "$ROOT/formats/sample.matrix"
    gives 23 msf --value "$ROOT/formats/sample.matrix"
    gives 14 msf --value "$ROOT/formats/sample.phylip"
    gives 9 tclosure --count "$ROOT/formats/sample.npy"
}

@test "labels that agree make a matrix" {
    for matrix in ',a,b,c|a,0,1,2|b,1,0,3|c,2,3,0' 'km,c,a,b|a,2,0,1|b,3,1,0|c,0,2,3' \
        '"a" "b" "c"|"a" NA 1 2|"b" 1 NA 3|"c" 2 3 NA' ';a;b;c|a;;1,0;2|b;;;3|c;;;|;;;' \
        '3|,a,b,c|a,0,1,2|b,1,0,3|c,2,3,0' '#names,a,b,c|a,0,1,2|b,1,0,3|c,2,3,0' \
        'a b c|a 0 1 2|b 0 3|c 0' ',a,b,c|a,0,1,2|b,1.0000000000000002,0,3|c,2,3,0'; do
        gives 'a b 1|a c 2' on "$matrix" msf
        gives 3 on "$matrix" mincut
    done
    gives '1 New York 2' on '"","X1","New.York"|"1",0,2|"New York",2,0' msf
    gives 'a b|a c|b c' on ',a,b,c|a,0,1,0|b,0,0,1|c,0,0,0' tclosure
    notes 2 ":1: skipped 'Miles'" on 'Miles|,a,b|a,0,2|b,2,0' mincut
}

@test "a near miss is an error with its line" {
    refuses 1 ':3: row 2 .* needs 3 cells' on ',a,b,c|a,0,1,2|b,1,0|c,2,3,0' msf
    refuses 1 ':3: .*cut off' on ',a,b,c|a,0,1,2|b,1,0,3' msf
    refuses 1 ":4: .*'d' has no column" on ',a,b,c|a,0,1,2|b,1,0,3|d,2,3,0' msf
    refuses 1 ':4: a row below' on ',a,b|a,0,1|b,1,0|sum,1,1' msf
    refuses 1 ":3: .*'x' is not a number" on ',a,b,c|a,0,1,2|b,x,0,3|c,2,3,0' msf
    refuses 1 ':3: .*cut off' on '3|a 0 1 2|b 1 0 3' msf
    refuses 1 ':2: .*negative' on ',a,b|a,0,-2|b,-2,0' mincut
    refuses 1 'not square' on '0 1 2|1 0 3' msf -f matrix
}

@test "a bare square is a matrix with a note, or stays an edge list" {
    given '0 3 2 6|3 0 4 1|2 4 0 5|6 1 5 0'
    notes 8 '-f matrix, -f distances or -f edges' mincut g
    gives 8 mincut -f matrix g
    gives '2 4 1|1 3 2|1 2 3' msf -f matrix g
    notes 'b d 1|a c 2|a b 3' '-f matrix' on "a b c d|$(paste -sd '|' g)" msf
    notes 12 '-f matrix' on '1 2 3 1999|2 3 4 2001|3 4 5 1987|4 1 6 2010' msf --value
    notes 1 '-f matrix' on '0 1 1|1 0 1|1 1 0' msf --value
    gives 7 on '1 2 3|2 3 4|3 1 5' msf --value
    gives 3 on 'a b|a 1|b 2' msf --value
    gives 8 on '"","V1","V2","V3"|"1",1,2,3|"2",2,3,4|"3",3,1,5|"4",3,4,1' msf --value
}

@test "a triangle is undirected, with or without its diagonal" {
    gives 3 on '0|1 0|2 3 0' mincut -f matrix
    gives 3 on '3|1|2 3' mincut -f matrix
    gives 3 on ',1,2|,,3|,,' mincut -f matrix
    notes 3 'lack its diagonal' on '1|2 3' mincut -f matrix
    notes 3 padding on '0 1 2|0 0 3|0 0 0' msf --value -f distances
}

@test "zeros, -1 and inf" {
    given ',a,b,c|a,0,0,5|b,0,0,7|c,5,7,0'
    notes 12 '-f distances' msf --value g
    gives 12 msf --value -f matrix g
    gives 5 msf --value -f distances g
    gives 5 mincut g
    given ',a,b,c|a,0,-1,5|b,-1,inf,7|c,5,7,0'
    notes 12 ':2: took -1' msf --value g
    gives 4 msf --value -f distances g
}

@test "PHYLIP holds distances" {
    gives 'Homo sapie Strain 1 0|Homo sapie Pan 2' on '3|Homo sapie0 0 2|Strain 1  0 0 3|Pan       2 3 0' msf
    gives 'b a 1|c a 2|d a 4' on '4|a|b 1|c 2 3|d 4 5|  6' msf
    gives 12 on '2|1 2 5|2 3 7' msf --value
}

@test "a NumPy array is a matrix" {
    rows '0 0.1 0|0.1 0 0.2|0 0.2 0' | strassen -f dense -p 1 -T npy >a.npy
    gives 0.3 mincut -s 2 -t 1 -t 3 a.npy
    gives 0.1 msf --value -f distances <a.npy
    rows '1 0 2' | strassen -f dense -p 1 -T npy >a.npy
    refuses 1 --bipartite msf a.npy
    gives '1:1 2:1 1|1:1 2:3 2' msf --bipartite a.npy
}

@test "--bipartite keeps rows and columns apart" {
    given ',x,y,z|a,0,1,2|b,3,0,0'
    gives '1:a 2:y 1|1:a 2:z 2|1:b 2:x 3' msf --bipartite g
    capture msf g
    grep -q -e --bipartite err
    gives '1:1 2:2 1|1:2 2:1 3' on '0 1 0|3 0 0' msf -f matrix --bipartite
    given '%%MatrixMarket matrix coordinate integer general|2 3 2|1 3 5|2 1 4'
    gives '1:2 2:1 4|1:1 2:3 5' msf --bipartite g
    gives 5 mincut --bipartite -s 1:1 -t 2:3 g
    for name in 1 1: 1:0 1:01 1:3 2:4 3:1; do
        refuses 1 "$name" mincut --bipartite -s "$name" -t 2:3 g
    done
    refuses 1 ':2: .*--bipartite' msf g
}

@test "options that a format cannot take are refused" {
    refuses 1 '--ends does not apply to DIMACS' on 'p edge 2 1|e 1 2' msf --ends 1,2
    refuses 1 '--bipartite does not apply to METIS' on '2 1|2|1' msf -f metis --bipartite
}

@test "DIMACS takes a default weight" {
    given 'p edge 4 3|e 1 2|e 2 3|e 3 4 2'
    notes 4 ':2: .*--default-weight' msf --value g
    gives 16 msf --value --default-weight 7 g
}

@test "formats that are not read are named" {
    refuses 1 graph6 on 'IheA@GUAo' msf
    refuses 1 graph6 on '>>graph6<<A_' msf
    refuses 1 sparse6 on ':Fa@x^' msf
    refuses 1 LEDA on '# by hand|LEDA.GRAPH|string|int' msf
    refuses 1 GDF on 'nodedef>name VARCHAR,label VARCHAR|a,A' msf
    notes 4 LGL on '# a|b 3|c 2|# b|d 4|e 1' msf --value
    capture on 'a 2|b {}|c {}|b 1|c {}|c 0' msf
    grep -q 'multi-line adjacency' err
    gives 2 on '# edges|1 2|2 3' msf --value
}

@test "a number within a name is no cell where tabs part the rows" {
    printf 'a\tRoute 1\t0.5\na\t2\t1.5\nRoute 1\t2\t1\n' >g
    gives 1.5 msf --value g
    printf 'a\tRoute 1\na\t2\nRoute 1\t2\n' >g
    gives 2 mincut g
    printf 'a 2 3\tb\na 2 3\t4\nb\t4\n' >g
    gives 2 mincut g
    printf 'a\tb;;;\na\tb;;\na\tb;;;;\n' >g
    gives 3 tclosure --count g
    printf '2\tb,,,,,\n2\t,,,,,,,,\n1\tb,,,\n2\t,,,,,,,,\n1\tb,,,\n2\tb\n' >g
    gives 4 tclosure --count g
    printf 'x\t,A,B,C\nA\t,0,1,2\nB\t,1,0,4\nC\t,2,4,0\n' >g
    gives 'A B 1|A C 2' msf g
    printf 'x\tA B C\nA\tNA 1 2\nB\t1 NA 4\nC\t2 4 NA\n' >g
    gives 'A B 1|A C 2' msf g
}

@test "three tab-separated edges stay edges, though the first names the others" {
    printf 'C\t1\t2\n1\t0\t3\n2\tx\t0\n' >g
    gives 5 msf --value g
    printf 'C\t1\t2\n1\t0\t3\n2\t3\t0\n' >g
    notes 5 'shape of a matrix' msf --value g
    gives 3 msf --value -f matrix g
    printf 'a\t-\t1\n1\t5\t9\n-\ta\t1\n' >g
    gives 10 msf --value g
    printf 'a\t0.5\t1.5\n1.5\t5\t9\n0.5\t4\t1\n' >g
    notes 11.5 'shape of a matrix' msf --value g
}

@test "an edge from the empty name is no header with an open corner" {
    given 'digraph { "" -> a -> b -> c }'
    gives 6 tclosure --count < <(tclosure --reduce g)
    given 'graph { "" -- 1 [weight=2]; 1 -- 0 [weight=3]; 2 -- 3 [weight=4] }'
    gives 9 msf --value < <(msf g)
    printf '""\t0\t1\n1\t0\t3\n2\t3\t4\n' >g
    notes 8 header msf --value g
    gives 2 msf --value --header g
}

@test "the lines within a quoted field are no rows of a matrix" {
    given 'from,to|"x|,a,b,c|a,0,0,5|b,0,0,7|c,5,7,0|y",z'
    gives 1 msf --value < <(msf g)
    given "from,to|\"x|,a,b,c|a,0,0,5|b,0,0,7|c,5,7,0$(printf '|%.0s' {1..200})y\",z"
    gives 1 msf --value < <(msf g)
    given '"Distances|in km",,,|,a,b,c|a,0,0,5|b,0,0,7|c,5,7,0'
    notes 12 'g:1: skipped' msf --value g
    given '"Distances|in km",,,|,a,b,c|a,0,0,5|b,0,0,7|c,5,x,0'
    refuses 1 'g:6: ' msf g
}
