#!/usr/bin/env bats
# The same bytes on any number of threads, from a file or a pipe. `make test-threads` runs these
# under ThreadSanitizer.
load common

same_on_any_threads() {
    "$@" -j 1 g >want
    [ -s want ]
    "$@" -j 2 g | cmp - want
    "$@" -j 5 < <(cat g) | cmp - want
}

@test "reading and writing" {
    random_edges 50000 300000 n >g
    same_on_any_threads msf
    same_on_any_threads msf -a kkt -T dimacs
    same_on_any_threads msf -a boruvka --duplicates=sum
    same_on_any_threads msf --keep --bipartite
    random_edges 100 30000 >g
    same_on_any_threads msf -f points
}

@test "cuts" {
    random_edges 10000 80000 >g
    same_on_any_threads mincut --side
    same_on_any_threads ghtree
    random_edges 100 600 >g
    same_on_any_threads mincut -a karger-stein --trials 8 --side
    same_on_any_threads ghtree --pairs
}

@test "flows" {
    random_edges 20000 80000 >g
    same_on_any_threads approxflow -s 1 -t 2 --flow
    same_on_any_threads approxflow -s 1 -t 2 --flow -a electrical -e 0.3
}

@test "closures and products" {
    random_edges 1500 3500 >g
    same_on_any_threads tclosure
    same_on_any_threads tclosure -a schnorr
    same_on_any_threads strassen -p 3
    same_on_any_threads strassen --min-plus -p 3
    random_edges 20000 100000 | awk '{ print ($1 < $2 ? $1 " " $2 : $2 " " $1) }' >g
    same_on_any_threads tclosure --count
    same_on_any_threads tclosure --reduce
    random_edges 300 20000 | sed 's/$/.37/' >g
    same_on_any_threads strassen -a strassen --cutoff 64 -T dense
}
