#!/usr/bin/env bats
# The formats other than edge lists, and the samples of all.
load common

@test "every sample holds the same graph" {
    for sample in "$ROOT"/formats/sample.{tsv,csv,dimacs,metis,mtx,dot}; do
        gives 5 mincut "$sample"
        gives 23 msf --value <"$sample"
        gives 2 mincut --unweighted "$sample"
        gives 12 strassen --undirected --unweighted -p 3 --trace "$sample"
        sed 's/$/\r/' "$sample" | { printf '\xff\xfe' && iconv -t UTF-16LE; } >windows
        gives 5 mincut windows
    done
    gives 5 approxflow "$ROOT/formats/sample.max"
    gives 14 tclosure --count -f adj "$ROOT/formats/sample.adj"
}

@test "DIMACS dialects" {
    given 'c remark|p tw 3 3|1 2|2 3|1 3'
    gives 2 mincut g
    given 'p col 4 3 7|n 1 9|e 1 2|e 2 3|e 1 3'
    gives 0 mincut g
    given 'p min 3 2|n 1 4|a 1 2 0 8 99|a 2 3 0 6 77'
    gives 6 mincut -s 1 -t 3 g
    gives 77 mincut -s 1 -t 3 --weight cost g
    given 'p max 3 2|n 3 t|n 1 s|a 1 2 5|a 3 2 4'
    gives 0 mincut --st g
    gives 4 mincut --st --undirected g
    notes 9 --undirected msf --value g
    gives 9 msf --value --undirected g
    given 'p cnf 2 1|1 -2 0'
    refuses 1 "'cnf'" msf g
}

@test "DIMACS counts and stray lines" {
    given 'p edge 4 5|e 1 2|e 2 3|e 3 4'
    refuses 1 'g:1: .*5 edges.*cut off' msf g
    for promised in 6 2; do
        given "p edge 4 $promised|e 1 2|e 2 3|e 3 4"
        notes 3 "promises $promised" msf --value g
    done
    given 'p edge 2 1|x 1 2|e 1 2'
    notes 1 'g:2: .*letter' msf --value g
    given 'p edge 3 2|e 1 2 5|e 2 3'
    notes 6 'g:3: .*weighs 1' msf --value g
    for line in 'e 2 4' 'e 0 1' 'e 2' 'e 1 2 3 4' '2 3' 'p edge 3 2' 'n 9 s'; do
        given "p edge 3 2|e 1 2|$line"
        refuses 1 'g:3: ' msf g
    done
    given 'e 1 2|p edge 2 1'
    refuses 1 'g:1: ' msf g
}

@test "the mirror rule" {
    given 'p sp 3 4|a 1 2 5|a 2 3 7|a 2 1 5|a 3 2 7'
    gives 5 mincut g
    gives 12 msf --value g
    gives 10 mincut --duplicates=sum --undirected g
    gives 148 strassen --trace g
    given 'p sp 3 4|a 1 2 5|a 2 3 7|a 2 1 6|a 3 2 7'
    notes 11 undirected mincut g
}

@test "METIS" {
    for file in '3 2|2|1 3|2' '3 2 1|2 1|1 1 3 1|2 1' '3 2 110 2|5 6 7 2|5 6 7 1 3|5 6 7 2' \
        '% remark|3 2 011|9 2 1|% remark|9 1 1 3 1|9 2 1'; do
        given "$file"
        gives '1 2 1|2 3 1' msf g
        gives 9 tclosure --count --directed g
    done
    given '3 1|3||1'
    gives 0 mincut g
    given '3 3|2 3|1 3|1 2'
    notes 2 METIS mincut g
    gives 1 mincut -f edges --duplicates=max --unweighted -s 1 -t 2 --directed g
    given '5 5|2 3|1 3|1 2 4|3 5'
    refuses 1 'METIS.*5 edges' mincut g
    given '2 1 1|2 5|1 6'
    refuses 1 'alike' mincut -f metis g
}

@test "Matrix Market" {
    given '%%MatrixMarket matrix coordinate real general|%||3 3 2|1 2 0|2 3 1.5e0'
    gives 3 tclosure --count g
    given '%%MatrixMarket matrix array integer symmetric|3 3|0|4|0|0|5|0'
    gives '2 1 4|3 2 5' msf g
    given '%%MatrixMarket matrix coordinate integer skew-symmetric|2 2 1|2 1 3'
    gives '1 2 -3' msf --undirected g
    refuses 1 'g:3: .*negative' mincut g
    given '%%MatrixMarket matrix coordinate pattern general|3 3 5|1 2|2 3'
    refuses 1 'g:2: .*5 entries' msf g
    given '%%MatrixMarket matrix array real general|1 1|1|2'
    refuses 1 'g:2: .*1 entries' msf g
    given '%%MatrixMarket matrix coordinate pattern general|2 3 1|1 2'
    refuses 1 'square' msf g
    given '%%MatrixMarket matrix coordinate complex general|1 1 1|1 1 0 1'
    refuses 1 'complex' msf g
}

@test "adjacency rows" {
    given '1 2 3|2 1 3|3 1 2 4|4 3'
    gives 1 mincut -f adj g
    refuses 1 '-f adj' mincut g
    given 'a: b c|b: c|d:'
    gives 7 tclosure -f adj --reflexive --count g
    given $'1\t2,30\t3,4'
    refuses 1 'g:1: .*several numbers' msf -f adj g
}

@test "every output reads back, with its names" {
    given 'source,target,weight|#a,"say ""hi""",1|"say ""hi""",c:\,2|c:\,node,3|node,"""q""",4'
    msf g >want
    [ "$(head -1 want)" = $'"#a"\tsay "hi"\t1' ]
    for format in tsv dot dimacs; do
        msf -T "$format" g | msf | cmp - want
    done
    gives 1 tclosure --count < <(rows 'from to' | tclosure --no-header)
    for name in $'\xff\xfe' 'PK'$'\3\4' 'sep=' 'graph x{' 'p edge 1' '#' 'a,'; do
        printf 'from,to\n"%s",1\n' "$name" | msf | msf -T dot | grep -Faq "\"$name\" -- \"1\""
    done
    given 'from,to|a,"b|p edge 1 1|c"'
    gives 1 msf --value < <(msf g)
    gives 2 tclosure --count < <(rows 'strict graph|x{ y' | tclosure -f edges --no-header)
    given '3 1 5|1 2 6'
    gives 'p edge 3 2|e 3 1 5|e 1 2 6' msf -T dimacs g
}

@test "a first pair that would pass for a header above numbers reads back" {
    for pair in 'u v' 'gene1 gene2' 'id parent' 'x weight'; do
        rows "$pair|1 2" | tclosure --no-header >closure
        gives 2 tclosure --count closure
    done
    gives 'u v|u w|v w' fed 'u v|v w' tclosure
}

@test "names that R and pandas use for whole numbers read back as they were" {
    for edges in '"5.0" -- 5' '5 -- "5.0"' '7 -- 100000; 100000 -- "1e+05"' \
        'None -- 2; alone' '1 -- NA -- 2; alone' '1 -- "1e+05" -- 100000; alone' \
        '1 -- "1.23456789012e+12" -- 1234567890120'; do
        given "graph { $edges }"
        msf g >forest
        msf --strict -T dot forest | cmp - <(msf -T dot g)
    done
    given "graph { $(seq -s ' -- ' 99800 100000) -- \"1e+05\" -- word }"
    gives 202 msf --value < <(msf g)
    gives '"5.0" 5 1' fed 'graph { "5.0" -- 5 }' msf
    gives 'NA None 1' fed 'graph { NA -- None }' msf
    gives '1.0 2.0 1|2.0 3 1' fed 'graph { 1.0 -- 2.0 -- 3 }' msf
}

@test "a vertex named NA reads back beside words that we had to quote" {
    for edges in '"PAR1 x" -- NaN' '"graph {" -- NA' '"max 5" -- NA; "max 5" -- 3' \
        'b -- "p edge"; NA -- "p edge"'; do
        given "graph { $edges }"
        msf g >forest
        msf --strict -T dot forest | cmp - <(msf -T dot g)
    done
    printf '"a"\t"b"\n"b"\tNA\n' >from-r
    notes 'a b 1' 'skipped|lack|miss' msf from-r
}
