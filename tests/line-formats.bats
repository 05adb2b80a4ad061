#!/usr/bin/env bats
# Other tools' formats of lines: Pajek, SteinLib, TNTP, TSPLIB, Makefile rules, SIF and tsort.
load common

@test "the samples that hold only arcs or distances" {
    for format in sif tsort make; do
        gives 14 tclosure --count -f "$format" "$ROOT/formats/sample.$format"
        gives 2 mincut --undirected -f "$format" "$ROOT/formats/sample.$format"
        refuses 1 'no column' mincut --weight weight -f "$format" "$ROOT/formats/sample.$format"
    done
    gives 14 tclosure --count "$ROOT/formats/sample.make"
    gives 23 msf --value "$ROOT/formats/sample.tsplib"
    gives 5 mincut --unweighted "$ROOT/formats/sample.tsplib"
}

@test "Pajek's labels serve if all are there and differ" {
    given '*Network n|*Vertices 3|2 "old \"mill\"" 0.1 0.2|1 ford|3 "c:\"|*Arcs|*Edges|1 2 4 c Blue|2 3 5'
    gives 'ford old "mill" 4|old "mill" c:\ 5' msf g
    for labels in '1 a|2 a|3 b' '1 a|2 b' '1 a|1 b|3 c'; do
        given "*vertices 3|$labels|*edges|1 3"
        gives '1 3 1' msf g
        gives 0 mincut g
    done
    given '*Vertices 2|0 "&#233;"|1 "&lt;"|*Edges|0 1'
    gives 'é &lt; 1' msf g
}

@test "Pajek's sections" {
    given '*Vertices 4|*Arcslist|1 2 3|*Arcs|3 4 c Red|*Edgeslist|*Partition p|*Vertices 4|1|1|2|2'
    gives 4 tclosure --count g
    given '*Vertices 3|*Matrix|0 2 0|2 0 3|0 3 0'
    gives '1 2 2|2 3 3' msf g
    given '*Vertices 3 1|*Matrix|4 5'
    gives '1 2 4|1 3 5' msf g
    given '*Vertices 3|*Edges :1 "likes"|1 2|*Edges :2 "owes"|2 3'
    notes 2 relations msf --value g
    given '*Vertices 3|*Edges|1 2 5|2 3'
    notes 6 default-weight msf --value g
    gives 7 msf --value --default-weight 2 g
    for rest in '*Edges|1 4' '*Edges|1' '*Edges|1 2 x' '1 a|2 "b' '1 a|2 b' '*Matrix|0 1' \
        '*Edges|*Vertices 2' '*Edges|*Loops' '*Arcs|*Edges 2'; do
        given "*Vertices 3|$rest"
        refuses 1 'g:3: ' msf g
    done
}

@test "SteinLib" {
    given 'Section Graph|Nodes 3|Arcs 2|A 1 2 5|A 3 2 4|End|EOF'
    gives 0 mincut -s 1 -t 3 g
    gives 4 mincut --undirected g
    given 'SECTION Graph|Nodes 3|Edges 2|E 1 2 5|END'
    refuses 1 'g:3: .*cut off' msf g
    given 'SECTION Graph|Nodes 3|Edges 1|E 1 2 5'
    refuses 1 'g:4: .*cut off' msf g
    for line in 'E 1 4 1' 'E 1 2 3 4' 'E 1 2 x' '1 2 3' 'Nodes 5'; do
        given "SECTION Graph|Nodes 3|Edges 1|$line|END"
        refuses 1 'g:4: ' msf g
    done
}

@test "TNTP" {
    top='<NUMBER OF NODES> 3|<NUMBER OF LINKS> 2|<END OF METADATA>'
    given "$top|~	Init node	Term node	Capacity (veh/h)	Length (ft)	Free Flow Time	;|1 2 50 6 1;|2 3 40 7 2;"
    gives 40 mincut -s 1 -t 3 g
    gives 13 msf --value --undirected g
    gives 3 msf --value --undirected --weight free_flow_time g
    gives 3 msf --value --undirected --weight 5 g
    given "$top|70 90 50 6|90 80 40 7"
    gives 40 mincut -s 70 -t 80 g
    given "<FIRST THRU NODE> 3|$top|1 2 50 6|2 3 40 7"
    notes 40 zones mincut -s 1 -t 3 g
    given "$top|1 2 50 6 ;"
    refuses 1 'g:2: .*cut off' msf g
    for row in '2 3 40 ;' '2 3 40 7' '2 x 40 7 ;' '2 3 40 7 ; 3 1 1 1 ;'; do
        given "$top|1 2 50 6 ;|$row"
        refuses 1 'g:5: ' msf g
    done
    given '<NUMBER OF ZONES> 2|<TOTAL OD FLOW> 5|<END OF METADATA>|Origin 1|2 : 5;'
    refuses 1 trips msf g
}

@test "TSPLIB's matrices and edge lists" {
    top='NAME : t|TYPE : TSP|DIMENSION : 4|EDGE_WEIGHT_TYPE : EXPLICIT|EDGE_WEIGHT_FORMAT :'
    for layout in 'FULL_MATRIX 9 0 2 6 0 9 4 7 2 4 9 5 6 7 5 9' {UPPER_ROW,LOWER_COL}' 0 2 6 4 7 5' \
        {LOWER_ROW,UPPER_COL}' 0 2 4 6 7 5' {UPPER_DIAG_ROW,LOWER_DIAG_COL}' 0 0 2 6 0 4 7 0 5 0' \
        {LOWER_DIAG_ROW,UPPER_DIAG_COL}' 0 0 0 2 4 0 6 7 5 0'; do
        given "$top ${layout%% *}|EDGE_WEIGHT_SECTION|${layout#* }|DISPLAY_DATA_SECTION|1 0 0|EOF"
        gives 7 msf --value g
        gives 8 mincut g
    done
    given "$top UPPER_ROW|EDGE_WEIGHT_SECTION|1 2 3 4 5|EOF"
    refuses 1 'g:8: .*cut off' msf g
    given "$top UPPER_ROW|EDGE_WEIGHT_SECTION|1 2 3 4 5 6 7"
    refuses 1 "g:7: '7'" msf g
    given 'TYPE: ATSP|DIMENSION: 2|EDGE_WEIGHT_FORMAT: FULL_MATRIX|EDGE_WEIGHT_SECTION|99 3 4 99'
    gives 4 mincut -s 2 -t 1 g
    given 'TYPE: HCP|DIMENSION: 3|EDGE_DATA_FORMAT: ADJ_LIST|EDGE_DATA_SECTION|1 2 3 -1|2 3 -1|-1'
    gives 2 mincut g
}

# shellcheck disable=SC2016 # the dollars are make's
@test "Makefile rules" {
    given 'a.o: a.c'
    gives 'a.o a.c' tclosure g
    given 'a: b|b: c'
    gives 3 tclosure --count g
    printf '%s\n' '.PHONY: all' 'all: a\ b.o C:\x.h | $$y # why' '	cc -o all a:b' 'CC := cc' \
        'a\ b.o:: z; touch it' >g
    gives 'all a b.o|all C:\x.h|all $y|a b.o z' tclosure --reduce --keep g
    given '1: 2 3|2: 3'
    notes 3 'no weights' tclosure --count g
    given 'a.o: a.c b.h|%.o: %.c'
    notes 2 'g:2: .*pattern' tclosure --count g
    for line in 'b: $(OBJECTS)' 'b c d e f' "b: c \\" 'b: c: d'; do
        given "a.o: a.c b.h|z: y|$line"
        refuses 1 'g:3: ' tclosure -f make g
    done
    given 'a.o: a.c|b.o: b.c|c.o: c.c|d e f g h'
    refuses 1 'g:4: .*Makefile' msf g
}

@test "SIF and tsort" {
    given 'a b	binds	c d	e|lone one'
    gives 'a b c d 1|a b e 1' msf -f sif g
    gives 0 mincut -f sif g
    given 'a pp b|b pp'
    refuses 1 'g:2: ' msf -f sif g
    given 'a b b|c z z'
    gives 3 tclosure --count -f tsort g
    gives 0 mincut --undirected -f tsort g
    given 'a b|c'
    refuses 1 'g:2: .*partner' tclosure -f tsort g
}

@test "edge lists that only look like other formats" {
    for row in 'graph [' 'graph x' '{ }' '[ {' 'NAME: x' 'a: x' '*x y' '*Vertices x' '<b> x' \
        '<graphml> x' 'SECTION Graph' 'Creator "x"' 'DIMENSION: 3' '{"a" x' '~ x'; do
        given "$row|p q|q r"
        capture msf --value g
        printed 3 || mismatch "3 for '$row'"
    done
    given 'a:	b	3|c:	d	4'
    gives 'a: b 3|c: d 4' msf g
    given 'a: x=1 3|b: "x=2 y" 4'
    gives 7 msf --value g
    given 'a: x=1 3|b: x=2 4|c: x=3 1 # late'
    gives 8 msf --value g
    printf 'a:\tb\\\nx\ty\ne:\tf\n' >g
    gives 3 msf --value g
    given 'a: b 3|b: c 4'
    notes 7 '-f make' msf --value g
    given 'Genes: a list of pairs|chr1:10 x|chr2:20 y'
    notes 2 title msf --value g
    given 'A: B, C|B: C, D, E'
    msf --explain g | grep -q 'format.edges'
    given 'Film: One,Ann|Film: Two,Ann'
    gives 2 msf --value g
    given 'Title: roads|Date: today|	1 2 3|	2 3 4'
    msf --explain g | grep -q 'format.edges'
    given 'from,to,weight|*Vertices,3,1|1,2,5'
    msf g >forest
    gives 6 msf --value forest
    given "TYPE TSP|COMMENT $(printf 'x%.0s' {1..2000})|DIMENSION 6"
    gives 3 tclosure --count < <(tclosure -f edges --no-header g)
    given 'a:b c|DIMENSION: 6|EDGE_WEIGHT_TYPE: x'
    msf -f edges g >forest
    gives 3 msf --value forest
}
