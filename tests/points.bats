#!/usr/bin/env bats
# msf on points, and TSPLIB's coordinates.
load common

METHODS=(auto kkt boruvka kruskal prim)

# tree_is INPUT WANT [OPTION]...: by every method.
tree_is() {
    given "$1"
    for method in "${METHODS[@]}"; do
        gives "$2" msf -f points -a "$method" "${@:3}" g
    done
}

# reads INPUT WANT [OPTION]...
reads() {
    given "$1"
    gives "$2" msf -f points "${@:3}" g
}

# doubts INPUT WANT PATTERN
doubts() {
    given "$1"
    notes "$2" "$3" msf -f points g
    refuses 1 "$3" msf -f points --strict g
}

# rejects INPUT PATTERN [OPTION]...
rejects() {
    given "$1"
    refuses 1 "$2" msf -f points "${@:3}" g
}

# cities MEASURE LINES
cities() {
    given "DIMENSION: $(rows "$2" | wc -l)|EDGE_WEIGHT_TYPE: $1|NODE_COORD_SECTION|$2|EOF"
}

@test "the sample reads" {
    gives 32 msf -f points --value "$ROOT/formats/sample.points"
}

@test "ties go to the earlier pair, and equal points to the first of them" {
    tree_is '0 0|1 0|0 1|1 1' '1 2 1|1 3 1|2 4 1'
    tree_is '5|2|5|2|5' '1 3 0|1 5 0|2 4 0|1 2 3'
    tree_is '0 0|3 0|0 4|3 4' '1 4 5|2 3 5|1 3 4' --max
}

@test "no point, or one, has an empty tree" {
    tree_is 'x,y' ''
    tree_is '1 2' 0 --value
    tree_is '1 2' '1 1' --threshold 0
}

@test "short decimals differ exactly" {
    tree_is '0.1|0.2|0.3|0.5' '1 1|2 1|3 1|4 2' --threshold 0.1
    tree_is '1000000.001 0|1000000.004 0.004' '1 2 0.005'
    reads '0 0|1 1|2 2|3 3' 4.2426406871192853 --value
}

@test "huge and tiny coordinates neither overflow nor vanish" {
    tree_is '0 1e300|0 -1e300|0 4e300' '1 2 2e300|1 3 3e300'
    tree_is '0|5e-324|1e-300|1e300' '1 2 5e-324|1 3 1e-300|1 4 1e300'
    reads '1e308|-1e308|0' 2e308 --value
    rejects '1e308|-1e308' overflow
    doubts '9007199254740993|0' '1 2 9007199254740992' 'g:1: .*rounded'
}

@test "any delimiter serves, under a header or none" {
    for table in '0,0|3,4' 'x,y,|0,0,|3,4,' 'x;y|0,5;0|3,5;4' $'x\ty\r|0\t0\r|3\t4\r' '(0, 0)|(3, 4)' \
        '[[0, 0],| [3, 4]]' '# x y|  0   0||  3   4 ' '"0","0"|"3","4"' 'length|2|7'; do
        reads "$table" '1 2 5'
    done
    reads '1 2|0 0|3 4' '1 2 5' --header
    doubts '0,1|0.5,0.0|3.5,4.0' '1 2 5' --no-header
    doubts 'city,2019,2020|a,0,0|b,3,4' 'a b 5' --no-header
}

@test "a text column whose values differ names the points, wherever it is" {
    reads 'x,kind,y,town|0,big,0,Old Mill|3,big,4,"a, ""b"""' 'Old Mill a, "b" 5'
    reads 'p 0 0|q 3 4' 'p q 5'
    reads 'colour,r,g|#000,0,0|# left out|#340,3,4' '"#000" #340 5'
    doubts 'a 0|b 1|c 2|d 3|a 4' '1 2 1|2 3 1|3 4 1|4 5 1' 'g:5: .*--names'
    doubts 'a 0|#b 1|c 2' 'a c 2' 'g:2: .*comment'
    rejects 'a 0|b 1|a 2' "g:3: .*'a'" --names 1
}

@test "the row labels of R and pandas are no coordinates" {
    reads '"","x","y"|"1",0,0|"7",3,4' '1 7 5'
    reads '"x" "y"|"1" 0 0|"2" 3 4' '1 2 5'
    reads ',0,1|0,0.5,0|1,3.5,4' '0 1 5'
    reads 'Unnamed: 0,town,x,y|0,a,0,0|1,b,3,4' 'a b 5'
}

@test "a column that may or may not be a coordinate gets a note, which an option settles" {
    doubts 'id,x,y|10,0,0|20,3,4' '10 20 5' --names
    reads 'id,x,y|10,0,0|20,3,4' '10 20 5' --names id
    doubts '1 0|2 0|3 2.4' '1 2 1|2 3 2.6' 'counts the rows'
    reads '1 0|2 0|3 2.4' '1 2 0|1 3 2.4' --coordinates 2-
    reads '1 0|2 0|3 0' '1 2 1|2 3 1'
    doubts 'x,label|0,1|3,5' '1 2 5' --coordinates
    doubts 'x,share|0,5%|3,5%' '1 2 3' --coordinates
    reads 'a,b,c,d|0,9,0,0|3,1,4,12' '1 2 13' --coordinates a,3-d
    rejects '0 0|3 4' "no column '3'" --coordinates 3
}

@test "a missing or unfit coordinate is an error with its line" {
    for row in '5,' ',' '5,NA' '5,nan' '-inf,5' '5,1e999' '5,2x' '5' '5,5,5' '5,"5'; do
        rejects "x,y|1,2|$row|3,4|6,7" 'g:3: '
    done
    rejects '1,2x|3,4|5,6' 'g:1: '
    rejects $'1\t2|\t|3\t4' 'g:2: .*missing'
    rejects 'a,b|c,d' 'no column holds coordinates'
    { seq 100000 | sed 's/.*/0.5 &/' && echo 1 nan; } >long
    refuses 1 'long:100001: ' msf -f points -j 3 long
}

@test "an array's rows are points" {
    rows '0 0 9|3 4 1|3 5 2' >dense
    strassen -f dense -p 1 -T npy dense >array
    gives '2 3 1|1 2 5' msf -f points --coordinates 1-2 <array
}

@test "every answer and form has its meaning, or is refused" {
    given 'place,x,y,kind|a,0,0,old|b,3,4,old|c,3,5,old'
    gives 'format points|direction undirected|vertices 3|edges 3|delimiter commas|header yes|'\
'names place|coordinates x,y|weight Euclidean distance|unused kind|edge a b 5|'\
'edge a c 5.830951894845301' msf -f points --explain g
    gives 'a 1|b 2|c 2' msf -f points --clusters 2 g
    msf -f points -T dimacs g | gives 'b c 1|a b 5' msf
    msf -f points --draw g | tee drawn | gives 'b c 1|a b 5' msf
    [ "$(grep -c 'pos=' drawn)" = 3 ]
    rows 'a c|b c' | gives 'a b 5' msf -f points --verify - g
    for option in --keep --unweighted --weight=x --ends=x,y; do
        refuses 2 'does not apply' msf -f points "$option" g
    done
    refuses 2 '-f points' msf --names place g
    refuses 2 'for msf' mincut -f points g
}

@test "a lattice full of ties gives the same bytes by every method, kernel and thread count" {
    awk 'BEGIN { srand(1); for (i = 0; i < 20000; i++)
        print "p" i, int(rand() * 30) / 10, int(rand() * 30) / 10, int(rand() * 30) / 10 }' >all
    msf -f points -a prim all >want
    for cpu in portable avx2 avx512; do
        EDGEKIT_CPU=$cpu msf -f points -j 3 --stats all 2>stats | cmp - want
        grep -q '^phases=' stats
    done
    head -n 900 all >some
    for method in "${METHODS[@]}"; do
        msf -f points -j 1 -a "$method" some | cmp - <(msf -f points some)
    done
}

@test "TSPLIB's coordinates are measured as the file says" {
    for case in EUC_2D=5 CEIL_2D=6 MAN_2D=7 MAX_2D=4 ATT=2 GEO=598; do
        cities "${case%=*}" '2 3.1 4.2|1 0 0'
        gives "1 2 ${case#*=}" msf g
        gives "${case#*=}" mincut g
    done
    for case in EUC_3D=13 MAN_3D=19 MAX_3D=12; do
        cities "${case%=*}" '1 0 0 0|2 3 4 12'
        gives "${case#*=}" msf -f points --value g
    done
    cities EUC_2D '1 0 0|2 0 1.4|3 0 0.8'
    gives '1 2 1|1 3 1' msf g
    gives '1 2 1|1 3 1' msf --keep g
}

@test "faulty TSPLIB coordinates are refused with their line" {
    for line in '1 5 5' '3 5 5' '2 5' '2 5 5 5' '2 5 nan' 'EOF'; do
        cities EUC_2D "1 0 0|$line"
        refuses 1 'g:5: ' msf g
    done
    cities XRAY1 '1 0 0 0'
    refuses 1 XRAY1 msf g
    { rows 'DIMENSION: 70000|EDGE_WEIGHT_TYPE: EUC_2D|NODE_COORD_SECTION' &&
        seq 70000 | sed 's/.*/& & 0/'; } >g
    gives 69999 msf --value g
    refuses 1 'too many to hold' mincut g
}
