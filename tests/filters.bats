#!/usr/bin/env bats
# What the commands' answers share: infinite and rounded weights, --keep and --draw.
load common

ROADS='id,from,to,weight,note|1,a,b,3,"old, narrow"|2,b,c,4,toll|3,a,c,2,new|4,c,d,1,'

@test "an infinite edge is never cut, by any method" {
    given 's a inf|a b 3|b t Infinity|s b 2|t s 0.5'
    for method in auto stoer-wagner flow karger karger-stein; do
        gives 5.5 mincut -a "$method" g
    done
    gives 1 mincut --count g
    gives 's|a' mincut -s s -t t --side g
    gives 'a b 3|s b 2|s t 0.5' approxflow -s s -t t -e 0.9999 -a electrical --edges g
    gives '5.5 5.5' approxflow -s s -t t --bounds g
    for method in auto gomory-hu gusfield adjacency components; do
        gives '5.5|inf|inf' sh -c "ghtree -a $method g | cut -f3 | sort"
    done
    gives 's 1|a 1|b 2|t 2' ghtree --clusters 1e30 g
    rows 's a|a t' >q
    for format in tsv dot dimacs; do
        gives 's a inf|a t 5.5' sh -c "ghtree -T $format g | ghtree --query q"
    done
}

@test "an answer that needs an infinite edge is inf" {
    given 's a inf|a t inf|s t 2'
    gives inf mincut g
    gives inf mincut --balanced g
    refuses 1 'infinite' mincut --count g
    notes 's a inf|s t 2' 'every cut is infinite' mincut -s s -t t --edges g
    for method in auto electrical; do
        gives 'inf inf' approxflow -s s -t t -a "$method" --bounds g
        gives 's a inf|a t inf' approxflow -s s -t t -a "$method" --flow g
    done
    gives 's a inf|s t inf|a t inf' ghtree --pairs g
    gives 's t 2|s a inf' msf g
    gives 's a inf|a t inf' msf --max g
    gives inf msf --value g
}

@test "infinite weights beside a wide range of finite ones" {
    given 'a b inf|b c 1e300|c d 1e-300'
    gives 1e-300 mincut g
    gives inf mincut -s a -t b g
    notes 1e300 rounded mincut -s a -t c g
}

@test "an infinite conductance is a short circuit" {
    given 's a inf|a b 1|s b 1|b t inf'
    gives 0.5 approxflow -s s -s a -t t --resistance g
    gives 0 approxflow -s s -t a --resistance g
}

@test "every rounding gets a note, and nothing else does" {
    notes 1 rounded fed 'a b 1.00000000000000000001' mincut
    gives 0.95 fed 'a b 0.95' mincut
    gives 0.949999999999999956 fed 'a b 9.499999999999999556e-01' mincut
    gives 0.1000000000000000056 fed 'a b 0.1000000000000000055511151231257827021181583404541015625' mincut
    given 'a b 0.12345678901234567|a b 1234.5678901234567'
    gives 1234.69134691246904567 mincut g
    notes 1234.691346912469046 'sums.*rounded' msf --value --duplicates=sum g
    given 'a b 1e30|b c 1e-30'
    notes 1e30 rounded msf --value g
    refuses 1 rounded mincut -s a -t b --strict g
}

@test "an undirected DOT graph has no twins" {
    gives 2 fed 'graph { a -- b; b -- a }' mincut
    gives 1 fed 'digraph { a -> b; b -> a }' mincut
}

@test "--keep prints the header and whole rows, in input order" {
    given "$ROADS"
    gives 'id,from,to,weight,note|1,a,b,3,"old, narrow"|3,a,c,2,new|4,c,d,1,' msf --keep g
    gives 'id,from,to,weight,note|4,c,d,1,' mincut --edges --keep g
    gives 'id,from,to,weight,note|4,c,d,1,' approxflow -s a -t d --edges --keep g
    gives 'a b 3|a c 2|c d 1' msf --keep -T tsv g
    printf 'a b 2.50\r\nb c 1' >g
    cmp <(msf --keep g | tr -d '\r') <(rows 'a b 2.50|b c 1')
}

@test "--keep keeps each CR LF, wherever the reads part" {
    for name in a ab abc abcd abcde abcdef abcdefg; do
        seq 40000 | awk -v name="$name" '{ printf "%s v%d 1\r\n", name, $1 }' >g
        msf --keep g | cmp - g
    done
}

@test "--keep among parallel rows" {
    given 'from,to,weight,n|a,b,5,v|b,a,2,w|a,b,2,x|b,b,0,y|b,c,99,z'
    gives 'from,to,weight,n|b,a,2,w|b,c,99,z' msf --keep g
    gives 'from,to,weight,n|a,b,5,v|b,c,99,z' msf --keep --duplicates=max g
    gives 'from,to,weight,n|a,b,5,v|b,a,2,w|a,b,2,x|b,c,99,z' msf --keep --duplicates=sum g
    gives 'from,to,weight,n|a,b,5,v|b,a,2,w|a,b,2,x' mincut --edges --keep --duplicates=min g
    gives 'from,to,weight,n|a,b,5,v|a,b,2,x' mincut -s a -t c --directed --edges --keep g
}

@test "--keep leaves a mirrored file mirrored" {
    given 'p sp 3 6|a 1 2 5|a 2 3 7|a 1 3 9|a 2 1 5|a 3 2 7|a 3 1 9'
    gives 'p sp 3 4|a 1 2 5|a 2 3 7|a 2 1 5|a 3 2 7' msf --keep g
    gives '1 2 5|2 3 7' msf --keep -T tsv g
    gives 12 sh -c 'msf --draw g | mincut'
}

@test "msf --keep prunes a long pipe to the same forest" {
    random_edges 300 200000 >g
    cmp <(msf --keep <g | tr ' ' '\t' | sort -s -n -k3,3) <(msf g)
}

@test "tclosure --keep only drops arcs" {
    gives 'a b|b c' fed 'a b|a c|b c|a b' tclosure --reduce --keep
    gives 'a b|b a|b c|c b|d d' fed 'a b|b a|b c|c b|a a|d d|d d' tclosure --reduce --keep
    gives 'a b|b c|c a' fed 'a b|b a|b c|c b|c a|a c' tclosure --reduce --keep
    gives 'a b|b c|d d' fed 'a b|b c|c a|a a|d d' tclosure --reduce --keep --undirected
    random_edges 60 150 | cut -d ' ' -f 1,2 >g
    cmp <(tclosure --reduce --keep g | tclosure | sort) <(tclosure g | sort)
}

@test "--keep leaves a DOT graph its vertices and attributes" {
    given 'digraph { lone [shape=box]; a -> b [color=red]; b -> c; a -> c [color=blue] }'
    tclosure --reduce --keep g >kept
    grep -q 'box' kept
    grep -q 'red' kept
    gives 'a b|b c' tclosure --reduce --keep -T tsv kept
    [ "$(grep -c blue kept)" = 0 ]
}

@test "--draw marks the answer on a graph that reads back" {
    given "$ROADS|5,d,d,7,loop"
    for job in mincut msf 'approxflow -s a -t d'; do
        sh -c "$job --draw g" >drawing
        gives 'c d 1|a c 2|a b 3' msf drawing
        [ "$(grep -c -e '--' drawing)" = 5 ]
    done
    [ "$(msf --draw g | grep -e '--' | grep -c penwidth)" = 3 ]
    [ "$(mincut --draw g | grep -e '--' | grep -c penwidth)" = 1 ]
}

@test "--keep and --draw need an answer that is edges" {
    given 'a b'
    for job in 'msf --keep --value' 'msf --draw --clusters 2' 'msf --keep --draw' \
        'msf --draw -T tsv' 'mincut --keep' 'mincut --draw --count' 'tclosure --keep' \
        'approxflow --flow --keep' 'approxflow --draw --resistance'; do
        refuses 2 'keep|draw' sh -c "$job g"
    done
}
