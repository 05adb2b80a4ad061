#!/usr/bin/env bats
# DOT, read and written, and held against Graphviz itself.
# shellcheck disable=SC2016,SC1003 # the dollars are gvpr's, and the backslashes are part of names
load common

needs_graphviz() {
    command -v gvpr || skip 'Graphviz is not installed'
}

random_dot() {
    awk -v seed="$1" -f "$ROOT/tests/dot-graphs.awk"
}

# Graphviz's reading of a graph, as a table.
graphviz_edges() {
    echo source,target,weight
    gvpr -q 'E { printf("\"%s\",\"%s\",%s\n", gsub(tail.name, "\"", "\"\""),
        gsub(head.name, "\"", "\"\""), aget($, "weight") == "" ? "1" : aget($, "weight")) }' "$@"
}

@test "chains, subgraphs, weights and faults" {
    given '/* a */ digraph "G" { a:p:n -> {b c b} -> <d>; subgraph s { d -> "e" + "f" } x; k=v }'
    gives 15 tclosure --reflexive --count g
    gives 'a d 2|b ef 1|c ef 1' strassen g
    given 'graph { edge [weight=5] {edge [weight=7] a--b} b--c c--d [capacity=1, weight=2] }'
    notes 'c d 2|b c 5|a b 7' capacity msf g
    given 'strict graph { a -- b [weight=5]; b -- a; b -- c; b -- c [weight=9] }'
    gives 'a b 5|b c 9' msf g
    given 'graph { a -- b [label=4] }'
    notes 1 '--weight label' mincut g
    gives 4 mincut --weight label g
    for body in 'a -> b }' 'a -- }' 'a -- "b }' 'a -- b [weight=x] }' 'a -- b } graph { }'; do
        given "graph {|$body"
        refuses 1 'g:2: ' msf g
    done
    given 'graph {|a -- b'
    refuses 1 'cut off' msf g
}

@test "random graphs read as Graphviz reads them" {
    needs_graphviz
    for seed in {1..15}; do
        random_dot "$seed" >g
        [ "$(gc -e g | awk '{ print $1 }')" -gt 0 ] || continue
        direction=--undirected
        if grep -q digraph g; then direction=--directed; fi
        graphviz_edges g | strassen -q -f edges --header "$direction" -p 1 | sort >want
        strassen -q -p 1 g | sort | diff - want
        [ "$(tclosure --reflexive g | awk -F '\t' '$1 == $2' | wc -l)" = "$(gc -n g | awk '{ print $1 }')" ]
    done
}

@test "a key names an edge, and defaults go only to a new one" {
    given 'graph { a -- b [key=k, weight=2]; b -- a [weight=3, key=k]; a -- b [key=j] }'
    gives 4 mincut --default-weight 1 g
    given 'strict graph { a -- b [weight=2]; edge [weight=9]; b -- a; a -- b [key=k, weight=7] }'
    gives 2 mincut g
    given 'digraph { a -> b [key=0, weight=2]; b -> a [key=0, weight=3] }'
    gives 'a b 2|b a 3' strassen -p 1 g
}

@test "a subgraph that is opened again has its vertices and defaults still" {
    given 'digraph { subgraph s { edge [weight=3]; a } edge [weight=4]|subgraph s { b -> c }|{ subgraph s { d -> e } } x -> subgraph s {} }'
    gives 'b c 3|d e 4|x a 4|x b 4|x c 4' strassen -p 1 g
}

@test "missing weights, and numbers that are no weights" {
    given 'graph { edge [weight=9]; a -- b [weight=""]; b -- c }'
    notes 10 --default-weight msf --value g
    gives 11.5 msf --value --default-weight 2.5 g
    given 'graph { edge [fontsize=9]; a -- b [penwidth=2, color=3, minlen=2, label=road]; a [len=3] }'
    gives 1 mincut g
    gives 2 mincut --weight penwidth g
    given 'graph { edge [len=1.2]; a -- b [label=4]; b -- c [label=5] }'
    notes 1 '--weight label' mincut g
    for attribute in len label miles; do
        given "graph { a -- b [fontsize=9, $attribute=4] }"
        notes 1 "--weight $attribute" mincut g
    done
}

@test "a word that Graphviz would split is one name, with a note" {
    given 'digraph {|2b -> c }'
    notes '2b c' 'g:2: .*2b.*quotes' tclosure g
}

@test "backslashes stay, but for those that the first release doubled" {
    given 'digraph { "a\\b" -> "a\b" }'
    gives 'a\\b a\b' tclosure g
    given 'graph {|  "a\\b" -- "c\\" [weight="5", label="5"];|}'
    gives 'a\b c\ 5' msf g
}

@test "Graphviz gets the names that were meant" {
    needs_graphviz
    given 'source,target,weight|a\b,a\\b,1|c:\,"\""",2|"x\|y",<\,3|"""|""",\\,4'
    msf g >want
    msf -T dot g >written
    msf written | cmp - want
    graphviz_edges written | msf | cmp - want
}

@test "tokens and lines carry across the reader's windows" {
    random_edges 5000 30000 v >edges
    awk 'BEGIN { print "graph {" } END { print "}" }
        NR % 3 { print $1, "--", $2, "[weight=" $3 "]"; next }
        { print "\"" $1 "\" + \"\" /* remark */ --", $2 ":n [weight=<" $3 ">];" }' edges >g
    msf g | cmp - <(msf edges)
    sed '$s/.*/a -- b [weight=x] }/' g >bad
    refuses 1 'bad:30002: ' msf bad
}

@test "Graphviz renders the DOT output" {
    needs_graphviz
    given 'source,target,weight|#a,"say ""hi""",0.5|"say ""hi""",c:\,2000000007|c:\,node,1999999999'
    ghtree -T dot g | dot -Tplain >drawing
    [ "$(grep -c '^node' drawing) $(grep -c '^edge' drawing)" = '4 3' ]
    gives 4000000006.5 msf --value < <(ghtree -T dot g)
}

@test "Graphviz lays out any weights, and they read back" {
    needs_graphviz
    given 'a b -123456789012|b c 0|c d 0.5|d e 1e300|e f -3|f g 99999|g a 2e300'
    msf g >want
    for form in -Tdot --draw; do
        msf "$form" g >written
        [ "$(dot -Tplain written | grep -c '^node')" = 7 ]
        msf --strict written | cmp - want
    done
}

# Each vertex with its shape, and with each named subgraph that holds it.
graphviz_vertices() {
    gvpr -q 'N { print(name, " ", aget($, "shape")) }
        END_G { graph_t s; node_t n;
            for (s = fstsubg($G); s; s = nxtsubg(s))
                for (n = fstnode(s); n && s.name != "%*"; n = nxtnode_sg(s, n))
                    print(s.name, " ", n.name) }' "$1" | sort
}

@test "--keep takes only edges from a random graph" {
    needs_graphviz
    for seed in {31..42}; do
        random_dot "$seed" >g
        [ "$(gc -e g | awk '{ print $1 }')" -gt 0 ] || continue
        msf -q --keep g >kept
        diff <(graphviz_vertices g) <(graphviz_vertices kept)
        [ "$(gc -e kept | awk '{ print $1 }')" = "$(msf -q g | wc -l)" ]
        graphviz_edges kept >table
        [ "$(msf --value table)" = "$(msf -q --value g)" ]
    done
}

@test "--keep leaves comments and layout alone" {
    given 'digraph {|  // first|  a -> c|  a -> b:n -> c -> a1 [color=red];|  a -> {a1 d} // last|}'
    gives 'digraph {|  // first|  a -> b:n -> c -> a1 [color=red];|  a -> d; // last|}' \
        tclosure --reduce --keep g
}

@test "--keep quotes a vertex that is spelled as a keyword" {
    given 'graph { a -- node -- b [weight=2]; a -- b [weight=5]; b -- c -- graph [weight=1] }'
    mincut --edges --keep -s a -t graph g >kept
    gives 1 msf --value kept
    gives 'vertices 5' sh -c 'msf --explain kept | grep vertices'
}

@test "a DIMACS line within a comment leaves the file DOT" {
    given 'graph { /* made from|p edge 3 2|*/ a -- b [weight=4] }'
    gives 'a b 4' msf g
}

@test "--keep copies a graph whose arrows lead to no vertex" {
    given 'digraph { a -> {} }'
    gives 'digraph { a -> {} }' tclosure --reduce --keep g
}
