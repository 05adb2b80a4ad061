#!/usr/bin/env bats
load common

# random_rows ROWS COLUMNS TOP SEED: integers from -TOP to TOP.
random_rows() {
    awk -v rows="$1" -v columns="$2" -v top="$3" -v seed="$4" 'BEGIN {
        srand(seed)
        for (i = 0; i < rows * columns; i++)
            printf "%d%s", int(rand() * (2 * top + 1)) - top, (i + 1) % columns ? " " : "\n"
    }'
}

# The product of the dense files a and b, by the definition.
awk_product() {
    awk 'NR == FNR { for (j = 1; j <= NF; j++) b[NR, j] = $j; columns = NF; next }
        { for (j = 1; j <= columns; j++) {
            sum = 0
            for (k = 1; k <= NF; k++) sum += $k * b[k, j]
            printf "%.0f%s", sum, j < columns ? "\t" : "\n" } }' b a
}

# npy TYPE ORDER SHAPE BYTES: a version 1 array.
npy() {
    printf '\223NUMPY\1\0\166\0%-117s\n' "{'descr': '$1', 'fortran_order': $2, 'shape': ($3), }"
    printf '%b' "$4"
}

stat_of() {
    strassen --stats "${@:2}" 2>&1 >/dev/null | sed -n "s/^$1=//p"
}

@test "operands come from one stream or several files" {
    gives '219' fed '1 2||3 4|5 6||7|8' strassen
    rows '1 2' >a
    rows '7|8' >c
    gives '219' fed '3 4|5 6' strassen a - c
}

@test "the samples read" {
    gives '-2.5 8|-4 17' strassen "$ROOT/formats/sample.dense"
    gives '1 4 6|12 1 6|8 8 1' strassen -T dense "$ROOT/formats/sample.npy"
}

@test "every method and instruction set gives the product of an odd shape" {
    random_rows 67 45 1000000 1 >a
    random_rows 45 91 1000000 2 >b
    awk_product >want
    for cpu in portable avx2 avx512; do
        for method in auto strassen winograd classical; do
            EDGEKIT_CPU=$cpu strassen -a $method --cutoff 10 a b | cmp - want
        done
    done
    [ "$(stat_of levels --cutoff 10 a b)" -ge 2 ]
    [ "$(EDGEKIT_CPU=portable stat_of kernel a b)" = portable ]
}

@test "operations are those of the analysis" {
    for case in '15 16 6525' '16 16 7872' '17 16 9473' '64 2 798967'; do
        read -r size cutoff want <<<"$case"
        random_rows "$size" "$size" 9 1 >a
        [ "$(stat_of operations -a strassen --cutoff "$cutoff" a)" = "$want" ]
    done
    [ "$(stat_of operations -a classical a)" = $((2 * 64 ** 3 - 64 ** 2)) ]
    [ "$(stat_of operations -a winograd --cutoff 2 a)" = $((6 * 7 ** 6 - 5 * 64 ** 2)) ]
}

@test "powers" {
    gives '1 0|0 1' fed '1 1|1 0' strassen -f dense -p 0
    gives '1 2 3' fed '1 2 3' strassen -f dense -p 1
    gives '7540113804746346429 4660046610375530309|4660046610375530309 2880067194370816120' \
        fed '1 1|1 0' strassen -f dense -p 91
    gives 'a a 1|b b 1' fed 'a b|b a' strassen -p 18446744073709551614
    refuses 1 '1 x 3 matrix has no powers' fed '1 2 3' strassen -f dense
    refuses 2 'one operand' fed '1||2' strassen -p 3
}

@test "integers are exact to the last of 64 bits, and refused beyond" {
    gives '10000000200000001' fed '100000001||100000001' strassen
    gives '-9223372036854775808' fed '-4294967296||2147483648' strassen
    gives '5' fed '9000000000000000000 -8999999999999999999||5|5' strassen
    refuses 1 'overflow' fed '4294967296||2147483648' strassen
    refuses 1 'overflow' fed '4294967296||4294967296' strassen
    refuses 1 'overflow' fed '1 1|1 0' strassen -f dense -p 92
    refuses 1 'overflow' fed 'a a 4294967296' strassen
    refuses 1 'overflow' fed 'a a 3000000000|b b 3000000000' strassen --trace
    refuses 1 'stdin:3: .*64 bits' fed '1||9223372036854775808' strassen
    refuses 1 '64 bits' fed 'a b 9223372036854775809' strassen
    refuses 1 '64 bits' fed \
        '%%MatrixMarket matrix array integer general|1 1|10000000000000000000' strassen
}

@test "--mod" {
    gives '6' fed '-1 2||3|1' strassen --mod 7
    gives '1' fed '-1||-1' strassen --mod 9223372036854775807
    gives '2' fed '3.0||3' strassen --mod 7
    gives 'a a 1' fed 'a a 3|b b 2' strassen --mod 4
    refuses 1 'needs integers' fed '0.5||3' strassen --mod 7
    refuses 2 'mod' fed '1' strassen --mod 1
    refuses 2 'mod' fed '1' strassen --mod 9223372036854775808
    refuses 2 'bool' fed '1' strassen --mod 5 --bool
}

@test "--bool" {
    for method in auto strassen winograd classical; do
        gives '1 0|0 0' fed '1 -1|0 0||0.5 0|1 0' strassen --bool -a $method --cutoff 2
    done
    gives 'a d 1' fed 'a b|a c|b d|c d' strassen --bool
    gives '1' fed 'a b|b a' strassen --bool --trace
    fed '1 0||1 0|1 1' strassen --bool -T npy | cmp - <(npy '|b1' False '1, 2' '\1\0')
}

@test "a named method recurses from 32 rows up" {
    for size in 31 32 64; do
        random_rows $size $size 9 1 >a
        for method in strassen winograd; do
            [ "$(stat_of levels -a $method a)" = $((size >= 32)) ]
        done
    done
}

@test "--mod 2 works on bits, and writes integers" {
    random_rows 70 130 9 1 >a
    random_rows 130 67 9 2 >b
    awk_product | awk -v OFS='\t' '{ for (i = 1; i <= NF; i++) $i = $i % 2 != 0 } 1' >want
    for cpu in portable avx2 avx512; do
        EDGEKIT_CPU=$cpu strassen --mod 2 a b | cmp - want
    done
    [ "$(stat_of bit_products --mod 2 a b)" = 1 ]
    strassen --mod 2 -a winograd a b | cmp - want
    strassen --mod 2 -T npy a b | cmp - <(strassen -p 1 -T npy want)
}

@test "--float32" {
    gives '16777216 0.1 1e-45 3.4028235e+38 -inf' \
        fed '16777217 0.1 1e-45 3.4028235e38 -inf' strassen --float32 -f dense -p 1
    gives 'a c 0.010000001' fed 'a b 0.1|b c 0.1' strassen --float32
    gives 'a b 0.3' fed 'a b 0.1|a b 0.2' strassen --float32 -p 1 --duplicates=sum
    gives '0.020000001' fed 'a b 0.1|b a 0.1' strassen --float32 --trace
    gives 'inf' fed '1e30||1e30' strassen --float32
    npy '>f4' False '1, 1' '\077\300\0\0' >a
    strassen --float32 a | cmp - <(npy '<f4' False '1, 1' '\0\0\020\100')
    strassen a | cmp - <(npy '<f8' False '1, 1' '\0\0\0\0\0\0\002\100')
    notes '3e+38 0|0 3e+38' classically \
        fed '3e38 0|0 3e38||1 0|0 1' strassen --float32 -a strassen --cutoff 2
    refuses 1 'too large for --float32' fed '1e39||1' strassen --float32
    refuses 2 'exclude' fed '1' strassen --float32 --mod 5
}

@test "best walks in graphs" {
    given 'a b 2|b c -2|a d 5|d c 1|c a 7|a b 4'
    gives 'a c 0|b a 5|c b 9|c d 12|d a 8' strassen --min-plus g
    gives 'a c 6|b a 5|c b 11|c d 12|d a 8' strassen --max-plus g
    gives 'a c 4|b a 5|c b 13|c d 12|d a 8' strassen --min-plus --duplicates=sum g
    gives 'a a 0|b b 0|c c 0|d d 0' strassen --min-plus -p 0 g
    gives '7' strassen --min-plus -p 3 --trace g
    gives '13' strassen --max-plus -p 3 --trace g
    gives '-inf' strassen --max-plus --trace g
    gives 'a c 0' fed 'a b 0.5|b c -0.5' strassen --max-plus -a classical
    gives 'a c 16777216' fed 'a b 16777216|b c 1' strassen --min-plus --float32
    refuses 2 'subtraction' strassen --min-plus -a winograd g
    refuses 2 'exclude' strassen --min-plus --bool g
}

@test "best walks in every form" {
    banner='%%MatrixMarket matrix'
    given 'a b 0'
    gives 'inf 0|inf inf' strassen --min-plus -p 1 -T dense g
    gives "$banner coordinate integer general|2 2 1|1 2 0" strassen --min-plus -p 1 -T mtx g
    gives "$banner array real general|1 2|0|-inf" fed '0 -inf' strassen --max-plus -f dense -p 1 -T mtx
    gives '0 1|2 3' fed "$banner array integer general|2 2|0|2|1|5" strassen --min-plus -T dense
    gives '1 1 0' fed '0 inf' strassen --min-plus -f dense -p 1 -T tsv
    fed '2 inf' strassen --min-plus -f dense -p 1 -T npy |
        cmp - <(npy '<f8' False '1, 2' '\0\0\0\0\0\0\0\100\0\0\0\0\0\0\360\177')
    fed '2' strassen --min-plus -T npy | cmp - <(npy '<i8' False '1, 1' '\4\0\0\0\0\0\0\0')
    notes 'x x 7|y y 7' 'distances' fed ',x,y|x,0,3|y,4,0' strassen --min-plus
}

@test "best sums are exact beside infinities, and refused beyond 64 bits" {
    gives '16777217' fed '16777216||1' strassen --min-plus
    gives '9007199254740993' fed '9007199254740992 inf||1|-5' strassen --min-plus
    gives '9223372036854775807' fed '9223372036854775806 -inf||1|5' strassen --max-plus
    gives '3' fed '9223372036854775807 1||9223372036854775807|2' strassen --min-plus
    gives 'a c 9007199254740993' fed 'a b 9007199254740992|b c 1|c d inf' strassen --min-plus
    gives '1.5' fed 'inf 1||-inf|0.5' strassen --min-plus
    gives '-inf' fed '2 1||-inf|0.5' strassen --min-plus
    refuses 1 'overflow' fed '9223372036854775807||1' strassen --min-plus
    refuses 1 'overflow' fed 'a a -4611686018427387904' strassen --max-plus
    refuses 1 '64 bits' fed '-9223372036854775808||1' strassen --min-plus
    npy '<i8' False '1, 1' '\0\0\0\0\0\0\0\200' >a
    refuses 1 '2\^63' strassen --min-plus a
    refuses 1 'NaN' fed 'nan||1' strassen --min-plus
    refuses 1 'NaN' fed 'a b 1|a b nan' strassen --max-plus
    refuses 1 '-T dense' fed '9007199254740993 inf' strassen --min-plus -f dense -p 1 -T npy
}

@test "triangles agree with the product, whatever the loops, repeats and weights" {
    for heaviest in 0 3 40000 70000; do
        awk -v top=$heaviest 'BEGIN { srand(top); for (i = 0; i < 300; i++)
            print "v" int(40 * rand() ^ 2), "v" int(40 * rand()) (top ? " " int(top * rand()) : "") }' >g
        awk '{ print; t = $1; $1 = $2; $2 = t; print }' g >mirrored
        for options in '--undirected g' '--undirected --mod 1000 g' mirrored g; do
            read -ra words <<<"$options"
            gives "$(strassen -a classical -p 3 --trace "${words[@]}")" strassen -p 3 --trace "${words[@]}"
        done
    done
    gives '-6' fed 'a b 1|b c 1|c a -1' strassen --undirected -p 3 --trace
}

@test "--trace" {
    gives '6' fed 'a b|b c|c a|c d' strassen --undirected -p 3 --trace
    gives '4' fed 'a b|b c|c a|c d' strassen -p 0 --trace
    gives '11' fed '1|2||3 4' strassen --trace
    gives 'nan' fed '0 1||inf|1' strassen --trace
    refuses 1 'no trace' fed '1|2||3' strassen --trace
}

@test "reals print as briefly as they read back" {
    gives '0.30000000000000004' fed '0.1 0.2||1|1' strassen
    gives '1e+16 1234.5 1e-05 0.0001 5e-324 -0.0 -inf nan 3' \
        fed '1e16 1234.50 .00001 1E-4 4.9e-324 -0. -Infinity NaN 3' strassen -f dense -p 1
    refuses 1 'stdin:1: .*too large' fed '1e999' strassen -f dense
    refuses 1 'too large' fed 'a b 1e350' strassen
}

@test "infinities and NaN spread as in the classical product" {
    notes 'nan inf|12 17' 'classically' fed 'inf 1|2 3||0 1|4 5' strassen -a strassen --cutoff 2
    notes '1e+308 0|0 1e+308' 'classically' \
        fed '1e308 0|0 1e308||1 0|0 1' strassen -a winograd --cutoff 2
    gives 'a a nan|a b nan|b b nan' fed 'a b inf' strassen
}

@test "auto recurses on even reals, and not past a badly scaled row" {
    random_rows 64 64 1000 1 | sed 's/$/.5/' >a
    [ "$(stat_of levels --cutoff 32 a)" = 2 ]
    sed '7s/ /e-12 /g' a >b
    [ "$(stat_of levels --cutoff 32 b a)" = 0 ]
}

@test "a lone operand is dense if it is square, and else an edge list" {
    gives '25' fed '5' strassen
    gives '4' fed '0 1 0 0|1 0 0 0|0 0 0 1|0 0 1 0' strassen --trace
    gives '1 3 1|2 4 1' fed '1 2|2 3|3 4' strassen
    gives '1 x 1' fed '1 2|2 x' strassen
    gives '1 3 1' fed '1 2|2 3' strassen -f edges
    gives '5 8|8 13' fed '1 2|2 3' strassen -f dense
    gives '1 1 1|3 3 1' fed '3 1|3||1' strassen
    refuses 1 '-f dense or -f edges' fed '1 2|2 3' strassen
    refuses 1 '-f dense or -f edges' fed '1 2 1|2 3 1|3 1 1' strassen
    refuses 1 '2 x 4.*2 x 4.*-f edges' fed '1 2 3 4|5 6 7 8||1 2 3 4|5 6 7 8' strassen
    notes '25' 'do not apply' fed '5' strassen --undirected
}

@test "dense text as spreadsheets and Windows save it" {
    for text in '1.5,2\r\n3,4\r\n' '1,5;2\n3;4;\n;;\n' '"1.5", "2"\r3 ,4' \
        '\xef\xbb\xbf1.5\t2\t\t\n# note\n 3  4\n\n\n' '\xff\xfe1\x00.\x005\x00,\x002\x00\n\x003\x00,\x004\x00'; do
        printf '%b' "$text" >a
        gives '1.5 2|3 4' strassen -f dense -p 1 a
    done
    gives '1 2' fed 'x,y|1,2' strassen -f dense --header -p 1
}

@test "a row that does not fit is refused with its line" {
    refuses 1 'stdin:5: a row of 1 number below rows of 2' fed '1 2|3 4||1 2|3' strassen
    refuses 1 "stdin:2: 'x' in column 2" fed '1 2|3 x||1 2|3 4' strassen
    refuses 1 "stdin:2: '#N/A' in column 1" fed '1,2|#N/A,3|4,5' strassen -f dense
    refuses 1 'stdin:2: column 2 is empty' fed '1,2,3|4,,6' strassen -f dense
    refuses 1 'stdin:2: column 2 is empty' fed $'\t1\t2|3\t\t4|5\t6\t' strassen -f dense
    refuses 1 'stdin:1: .*not a number' fed $'1,5\t2,5' strassen -f dense
    refuses 1 'stdin:2: .*thousands' fed '1.000;2|3,5;4' strassen -f dense
    refuses 1 'empty' strassen /dev/null
    refuses 1 'empty' fed '# nothing' strassen
    refuses 1 'empty' fed '# nothing' strassen -f dense
}

@test "a long stream of small matrices" {
    awk 'BEGIN { for (i = 0; i < 200000; i++) print "1 1\n0 1\n" }' >a
    gives '1 200000|0 1' strassen -f dense a
}

@test ".npy types, orders and streams" {
    npy '>i2' True '2, 2' '\0\1\377\376\1\0\0\4' >a
    gives '1 256|-2 4' strassen -p 1 -T dense a
    npy '<f2' False '4,' '\0\076\1\0\0\374\0\176' >b
    gives '1.5 5.960464477539063e-08 -inf nan' strassen -p 1 -T dense b
    npy '>f4' False '1, 1' '\077\300\0\0' >b
    gives '2.25' strassen -T dense b
    { npy '|u1' False '2,' '\377\1' && cat a && npy '|b1' False '2,' '\1\0'; } >b
    gives '253' strassen -T dense b
    strassen -p 1 a | strassen -p 1 -T dense | cmp - <(printf '1\t256\n-2\t4\n')
    printf '\223NUMPY\3\0\066\0\0\0%s\7' "{'shape': (1,1),'descr': '|i1','fortran_order': False}" >b
    gives '49' strassen -T dense b
}

@test ".npy files that are no matrices are refused" {
    npy '<c16' False '1, 1' '' >a
    refuses 1 "a: the type '<c16'" strassen a
    npy '<f8' False '1, 1, 1' '' >a
    refuses 1 '3 dimensions' strassen a
    npy '<f8' False '0, 3' '' >a
    refuses 1 'empty' strassen a
    npy '<f8' False '900000000, 900000000' 'short' >a
    refuses 1 'cut off after 5 of' strassen a
    npy '<u8' False '1, 1' '\0\0\0\0\0\0\0\200' >a
    refuses 1 'unsigned' strassen a
    refuses 1 'not a .npy' fed '1 2' strassen -f npy
}

@test "Matrix Market keeps its layout and field" {
    banner='%%MatrixMarket matrix'
    gives "$banner array integer general|2 2|7|10|15|22" \
        fed "$banner array integer general|2 2|1|2|3|4" strassen
    gives "$banner coordinate real general|2 2 2|1 1 -9|2 2 -9" \
        fed "$banner coordinate real skew-symmetric|2 2 1|2 1 3" strassen
    rows "$banner coordinate pattern general|1 3 2|1 1|1 3" >a
    gives '1 1 7' fed '2|9|5' strassen -T tsv a -
    gives "$banner array real general|1 2|0.5|1" fed '0.5||1 2' strassen -T mtx
    refuses 1 'square' strassen --undirected -p 1 a
}

@test "graphs keep their names, and are matched by them" {
    gives 'a c 15' fed 'a b 2|b c 5|a b 1' strassen
    gives 'a c 10' fed 'a b 2|b c 5|a b 1' strassen --duplicates max
    rows 'ann bob|ann cy' >a
    rows 'cy tea 2|bob tea 0.5|dee ann 1' >b
    gives 'ann tea 2.5' strassen a b
    gives 'p sp 3 1|a 1 3 6' fed 'p sp 3 2|a 1 2 2|a 2 3 3' strassen -T dimacs
    gives 'a c 1' fed 'a b|b c' sh -c 'strassen -T dot | strassen -p 1'
}

@test "as a matrix, a graph's rows are in numerical order, or else as they appear" {
    gives '0 5 0|0 0 0|7 0 0' fed '10 2 7|2 9 5' strassen -p 1 -T dense
    gives '0 7 0|0 0 5|0 0 0' fed 'z a 7|a m 5' strassen -p 1 -T dense
}

@test "beside a matrix, vertices are row numbers" {
    rows '10|20|30' >v
    gives '0|0|20' fed 'from to weight|3 1 2' strassen -T dense - v
    refuses 1 "1 to 3, but one is 'a'" fed 'a b' strassen - v
}

@test "a large sparse graph stays sparse, and a product that cannot fit is refused" {
    seq 2 1000000 | sed 's/^/1 /' >star
    gives '' strassen star
    gives '0' strassen --undirected -p 3 --trace star
    refuses 1 'memory: the sparse product needs at least 12.0 TB' strassen --undirected star
    refuses 1 'memory: the dense product needs at least 16.0 TB' strassen -a strassen star
    refuses 1 'memory: the dense product needs at least 8.0 TB' strassen -T npy star
}

@test "a graph's integer weight beyond 64 bits is refused, even a round one" {
    given 'a a 10000000000000000000'
    refuses 1 '64' strassen g
}

@test "labelled operands are matched by label" {
    rows ',x,y,z|a,1,2,-1|b,0,3,4' >left
    rows '"p" "q"|"z" 1 0|"x" 5 6|"y" 0 2' >right
    gives 'a p 4|a q 10|b p 4|b q 6' strassen left right
    rows '"1" "2"|"1" 0 2|"2" 3 0' >numbered
    gives '1 1 6|2 2 6' strassen numbered numbered
}

@test "operands that could all be edge lists get a note" {
    notes '7 10|15 22' '-f dense or -f edges' fed '1 2|3 4||1 2|3 4' strassen
    refuses 1 '-f edges' fed '1 2|3 4||1 2|3 4' strassen --strict -q
    gives '7 10|15 22' fed '1 2|3 4||1 2|3 4' strassen -f dense --strict
    gives '5 6|9 10' fed '-1 2|-3 4||1 2|3 4' strassen
}

@test "--explain describes each operand" {
    rows '1 2.5 3 4' >a
    rows 'p edge 4 1|e 1 2 7' >b
    gives 'operand 1|format dense|rows 1|columns 4|entries real|operand 2|format dimacs|direction undirected|vertices 4|edges 1|weight last field|edge 1 2 7' \
        strassen --explain a b
}

@test "repeats do not overflow a residue or a truth value" {
    given 'a b 9000000000000000000|a b 9000000000000000000'
    gives 'a b 4' strassen -p 1 --mod 7 g
    gives 'a b 4' strassen -p 1 --mod 7 --duplicates=sum g
    gives 'a b 1' strassen -p 1 --bool --duplicates=sum g
    refuses 1 'range|overflow|64 bits' strassen -p 1 g
    gives '1 2 3' fed '1 2 -9000000000000000000|1 2 -9000000000000000000' strassen -p 1 --mod 7
    gives '1 2 3|2 1 3' fed 'p edge 2 2|e 1 2 5|e 2 1 5' strassen -p 1 --mod 7 --duplicates=sum
}

@test "an integer that is rounded to a double gets a note" {
    notes '9007199254740992 0.5' ':1: .*rounded' fed '9007199254740993 0.5' strassen -f dense -p 1
    refuses 1 rounded fed '9007199254740993 0.5' strassen -f dense -p 1 --strict
    gives '9007199254740992 0.5' fed '9007199254740992 0.5' strassen -f dense -p 1
    notes 9007199254740992 rounded fed '9007199254740993||1.0' strassen -f dense
    notes 'a b 9007199254740992|b a 0.5' rounded fed 'a b 9007199254740993|b a 0.5' strassen -p 1
}

@test "an array that is cut short after it was opened is an error" {
    for kept in 4096 -8; do
        random_rows 400 400 9 1 | strassen -p 1 -T npy >a.npy
        rm -f later && mkfifo later
        # Opening the pipe waits until the first operand has been taken in.
        { truncate -s "$kept" a.npy && random_rows 400 1 9 2; } >later &
        refuses 1 'a.npy: the file was cut off' strassen a.npy later
        wait
    done
}
