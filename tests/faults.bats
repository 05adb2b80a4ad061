#!/usr/bin/env bats
# Failed allocations, reads, writes and threads: the answer is right, or the error is clean.
load common

FAULTY=${EDGEKIT_BIN:-$ROOT/build/bin}/../faulty
SMALL_JOBS=(
    'mincut --edges' 'mincut -a stoer-wagner' 'mincut -a flow' 'mincut -a karger --trials 3'
    'mincut -a karger-stein --trials 2' 'mincut --all' 'mincut --directed' 'mincut -s 1 -t 9 --side'
    'msf -T dimacs' 'msf -a kkt' 'msf -a boruvka' 'msf -a prim --clusters 2' 'msf --duplicates=sum'
    'ghtree -T dot' 'ghtree -a gomory-hu' 'ghtree -a gusfield --pairs' 'ghtree -a adjacency'
    'ghtree -a components' 'ghtree --query q'
    'tclosure' 'tclosure -a schnorr' 'tclosure --reduce' 'tclosure --to 1' 'tclosure --query q'
    'strassen -p 3' 'strassen -a strassen --cutoff 4 -T dense' 'strassen -a winograd --mod 7 -T npy'
    'approxflow -s 1 -t 9 --flow' 'approxflow -s 1 -t 9 -a electrical -e 0.3'
    'approxflow -s 1 -t 9 --resistance'
    'msf --keep' 'mincut --edges --keep' 'tclosure --reduce --keep' 'approxflow -s 1 -t 9 --draw'
    'mincut --vertices' 'mincut --vertices --directed' 'mincut --all -s 1 -t 9'
    'mincut --count -s 1 -t 9' 'mincut -a bootstrap --trials 2' 'msf --verify f' 'ghtree -a grau'
    'ghtree --query q --sides' 'approxflow -s 1 -t 9 --paths --vertex-weights w'
    'approxflow -s 1 -t 9 -a ckmst -e 0.5' 'approxflow -s 1 -t 9 --currents'
    'approxflow --resistance --query q' 'strassen --min-plus' 'strassen --float32 -T npy'
    'strassen --mod 2 -T dense' 'strassen --undirected -p 3 --trace' 'msf --bipartite -T graphml'
)
LARGE_JOBS=('mincut' 'msf' 'ghtree' 'tclosure --reduce' 'strassen --trace'
    'approxflow -s n1 -t n2 --flow')

# sweep KIND FILE JOB...
sweep() {
    local job words
    for job in "${@:3}"; do
        read -ra words <<<"$job"
        "$BATS_TEST_DIRNAME/faults/sweep" "$1" "$FAULTY/${words[0]}" "${words[@]:1}" "$2"
    done
}

@test "each place that allocates fails in turn, in every method" {
    random_edges 9 24 >g
    rows '1 2|3 9' >q
    rows '2 5|3 0.5' >w
    msf --max g >f
    sweep allocation g "${SMALL_JOBS[@]}"
}

@test "each place that allocates fails in turn, in every reader" {
    for sample in "$ROOT"/formats/sample.{csv,max,metis,mtx,dot,matrix,phylip,graphml,gexf,gml,json,pajek,tntp,stp,tsplib,make}; do
        sweep allocation "$sample" 'mincut --side'
    done
    sweep allocation "$ROOT/formats/sample.adj" 'msf -f adj'
    sweep allocation "$ROOT/formats/sample.points" 'msf -f points' 'msf -f points -a kkt --draw'
    sweep allocation "$ROOT/formats/sample.dot" 'msf --keep'
    sweep allocation "$ROOT/formats/sample.dense" 'strassen -f dense'
    sweep allocation "$ROOT/formats/sample.npy" 'strassen'
    given 'a b 1e300|b c 1e-300'
    { printf '\xff\xfe' && iconv -t UTF-16LE g; } >wide
    sweep allocation wide 'mincut'
}

@test "each place that allocates fails in turn, on a large input and several threads" {
    random_edges 30000 150000 n >g
    FAULT_ONCE=1 sweep allocation g "${LARGE_JOBS[@]/%/ -j 2}"
    awk '{ print ($1 < $2 ? $1 " " $2 : $2 " " $1) }' g >acyclic
    FAULT_ONCE=1 sweep allocation acyclic 'tclosure --count -j 2' 'tclosure --reduce -j 2'
    awk 'NR <= 40000 { print $1, $2, $3 * $3 * $3 }' g >spread
    FAULT_ONCE=1 sweep allocation spread 'ghtree -j 2'
    head -20000 g | tr -d n >points
    FAULT_ONCE=1 sweep allocation points 'msf -f points -j 2'
}

@test "each read, write and thread start fails in turn" {
    random_edges 3000 30000 n >g
    sweep read g "${LARGE_JOBS[@]}"
    sweep write g "${LARGE_JOBS[@]}"
    random_edges 400 4000 | strassen -p 1 -T npy >array
    sweep read array 'strassen --trace'
    FAULT_ONCE=1 sweep allocation array strassen 'strassen --mod 2' 'strassen --min-plus'
    sweep thread g "${LARGE_JOBS[@]/%/ -j 3}"
}

@test "short and interrupted reads and writes change nothing" {
    random_edges 500 3000 | sed 's/$/\r/' >g
    for command in msf ghtree strassen; do
        FAULT_KIND=short "$FAULTY/$command" g | cmp - <("$command" g)
    done
}

@test "a full disk is an error" {
    [ -w /dev/full ] || skip 'there is no /dev/full'
    random_edges 300 2000 n >g
    for job in "${LARGE_JOBS[@]}" 'tclosure' 'msf --help'; do
        refuses 1 'standard output: No space' sh -c "$job g >/dev/full"
    done
}

@test "a closed pipe ends the command quietly" {
    awk 'BEGIN { for (i = 0; i < 100000; i++) print i, (i + 1) % 100000 }' >g
    gives 3 sh -c 'tclosure g | head -3 | wc -l'
    gives 3 sh -c 'trap "" PIPE; tclosure g | head -3 | wc -l'
    gives 3 sh -c 'trap "" PIPE; ghtree --pairs g | head -3 | wc -l'
}
