#!/usr/bin/env bats
# The recipes of edgekit(7), through GNU parallel.
load common

@test "the forest of the parts' forests is the forest" {
    needs_parallel
    random_edges 2000 40000 >g
    parallel -k --pipe --block 100k msf -f edges --no-header <g | msf >merged
    msf g | cmp - merged
}

@test "a closure splits by source" {
    needs_parallel
    random_edges 200 400 >g
    cut -d ' ' -f 1 g | sort -u | parallel -N 100 tclosure g --from={} | sort | cmp - <(tclosure g | sort)
}

@test "a product splits by blocks of rows" {
    needs_parallel
    random_edges 60 2000 | strassen -p 1 -T dense | tee left >right
    strassen left right >want
    parallel -k --pipe -N 16 strassen -f dense - right <left | cmp - want
}

@test "trials split by seed" {
    needs_parallel
    random_edges 60 300 >g
    parallel mincut -a karger-stein --trials 10 --seed {} g ::: 1 2 3 4 | sort -n >values
    [ "$(head -1 values)" = "$(mincut g)" ]
}
