#!/usr/bin/env bats
# Edge lists as people and programs write them. On a tree, msf prints what was read.
load common

TREE='a b 1|b c 2|c d 3'

reads_as() {
    given "$2"
    gives "$1" msf "${@:3}" g
}

@test "delimiters, padding and empty rows" {
    reads_as "$TREE" 'a,b,1|b,c,2|,,|c,d,3'
    reads_as "$TREE" 'a;b;1|b ; c ; 2|c;d;3;'
    reads_as "$TREE" $'a,\tb,\t1|b,\tc,\t2|c,\td,\t3'
    reads_as "$TREE" $'|  a   b 1 ||b\tc\t2|# remark|c d 3 # why'
    reads_as "$TREE" $'a\t\tb\t\t1|b\t\tc\t\t2|c\t\td\t\t3'
    reads_as "$TREE" ',a,b,1,,|,b,c,2,,|,c,d,3,,'
    reads_as "$TREE" 'sep=;|a;b;1|b;c;2|c;d;3'
    reads_as '1 2 5|2 3 6' $'1\t2 5|2\t3 6'
}

@test "line ends and encodings" {
    rows "$TREE" | sed 's/$/\r/' >crlf
    rows "$TREE" | tr '\n' '\r' >cr
    printf '\xef\xbb\xbfa b 1\nb c 2\n\xef\xbb\xbfc d 3' >marked
    { printf '\xff\xfe' && iconv -t UTF-16LE crlf; } >little
    { printf '\xfe\xff' && iconv -t UTF-16BE cr; } >big
    for file in crlf cr marked little big; do gives "$TREE" msf "$file"; done
    printf '\xff\xfe\x3d\xd8\x00\xde \0\xfc\0\n\0' >pair
    gives $'\xf0\x9f\x98\x80 \xc3\xbc 1' msf pair
    printf 'Z\xfcrich,Bern\n' >latin
    msf latin | cmp - <(printf 'Z\xfcrich\tBern\t1\n')
}

@test "data that is no text is refused by name" {
    rows "$TREE" | gzip >g
    refuses 1 '^msf: g: gzip data: pipe it through zcat' msf g
    rows "$TREE" | iconv -t UTF-16LE >g
    refuses 1 'UTF-16 without its mark' msf g
    printf '\xff\xfea\0 \0b\0\n\0\x3d\xd8' >g
    refuses 1 'g:2: broken UTF-16' msf g
    { seq -f '%g 1' 5000 && printf '7\0 8\n'; } >g
    refuses 1 'g:5001: binary data' msf g
}

@test "names are text" {
    reads_as '0 00 1|00 7 2|7 007 3|007 90000000000 4' '0 00 1|00 7 2|7 007 3|007 90000000000 4'
    reads_as 'c p 1|p a 2|a e 3' 'c p 1|p a 2|a e 3'
    reads_as 'graph digraph 1' 'graph digraph 1'
    reads_as 'source target 1|target from 2' 'source target 1|target from 2'
    reads_as 'Lee, A say "hi" 1' '"Lee, A","say ""hi""",1'
    reads_as '0,1 0,2 5|0,2 1,2 6' '0,1 0,2 5|0,2 1,2 6'
    reads_as '(0, 1) (0, 2) 1|(0, 2) (1, 2) 1' '(0, 1) (0, 2) {}|(0, 2) (1, 2) {}'
    given $'a\t"b,1|c,2|d,3"'
    gives 1 msf --value g
    given 'Al X,Bo Y,1|Bo Y,Cy Z,2'
    gives 2 mincut -s 'Bo Y' -t 'Cy Z' g
}

@test "headers pick the columns" {
    reads_as "$TREE" 'from to weight|a b 1|b c 2|c d 3'
    reads_as "$TREE" 'Weight,Type,Target,Source|1,U,b,a|2,U,c,b|3,U,d,c'
    reads_as "$TREE" 'id,node1,node2,km|7,a,b,1|8,b,c,2|9,c,d,3'
    reads_as "$TREE" 'FromNodeId,ToNodeId,count|a,b,1|b,c,2|c,d,3'
    reads_as "$TREE" 'u v w|a b 1|b c 2|c d 3'
    reads_as "$TREE" 'head,relation,tail,weight|a,is,b,1|b,is,c,2|c,is,d,3'
    reads_as '' 'source,target,weight'
}

@test "R and pandas add row numbers" {
    reads_as "$TREE" '"","from","to","km"|"1","a","b",1|"2","b","c",2|"3","c","d",3'
    reads_as "$TREE" '"from" "to" "weight"|"1" "a" "b" 1|"2" "b" "c" 2|"3" "c" "d" 3'
    reads_as "$TREE" 'from to weight|1 a b 1|2 b c 2|3 c d 3'
    reads_as "$TREE" '"","V1","V2","V3"|"1","a","b",1|"2","b","c",2|"3","c","d",3'
    reads_as "$TREE" ',0,1,2|0,a,b,1|1,b,c,2|2,c,d,3'
    reads_as '5 6 1|6 7 1' '"V1" "V2"|"1" 5 6|"2" 6 7'
}

@test "a header in doubt gets a note, which the flags silence" {
    given 'town,village,km|a,b,1|b,c,2|c,d,3'
    notes "$TREE" 'g:1: .*--header' msf g
    gives "$TREE" msf --header g
    gives "$TREE" msf -q g
    refuses 1 "g:1: .*'km'" msf --no-header g
    given 'from to|to x'
    gives 3 tclosure --count --no-header g
    given 'u,v|a,b|b,c'
    notes 3 --header tclosure --count g
    given 'v1 v2|v3 v4|v5 v6|v7 v8'
    gives 4 tclosure --count g
}

@test "the weight column" {
    given 'source,target,year,km|a,b,1999,5|b,c,2001,7'
    notes 2 'weighs 1 .*--weight' msf --value g
    gives 12 msf --value --weight km g
    gives 12 msf --value --weight 4 g
    gives 2 msf --value --unweighted g
    gives 3 tclosure --count g
    refuses 1 "no column 'miles'" msf --weight miles g
    refuses 1 'holds vertices' msf --weight source g
    given '1 2 1999 5|2 3 2001 7'
    notes 4000 'column 3 of 4' msf --value g
    given 'from,to,cost,weight|a,b,3,4'
    notes 4 "'weight', not 'cost'" msf --value g
    given 'Source,Target,Type|a,b,Undirected'
    gives 1 msf --value g
    reads_as 'a b 5' '5 a b' --weight 1
}

@test "numbers in every spelling" {
    reads_as 'a b -2|b c 0.001|c d 0.5|d e 4|e f 6|f g 70' 'a b -2|b c 1e-3|c d .5|d e +4|e f 6.|f g 7E1'
    reads_as 'a b 1.5|b c 2.25' 'a;b;1,5|b;c;2.25'
    given 'a;b;1.234'
    notes 'a b 1.234' 'thousands' msf g
    given $'a\tb\t1,5'
    refuses 1 'g:1: .*semicolons' msf g
    given '1 2 3,5|2 3 4,5'
    refuses 1 'g:1: .*semicolons' msf g
    for weight in nan -inf 4x 1e999 NA; do
        given "a b 1|b c $weight"
        refuses 1 "g:2: the weight '$weight'" msf g
    done
    given 'a b 18446744073709551615|b c 3'
    notes 3 'rounded' mincut g
}

@test "NetworkX attributes" {
    reads_as "$TREE" "a b {}|b c {'color': 'x, y', 'weight': 2.0}|c d {'weight':np.int64(3)}" \
        --default-weight 1
    reads_as 'a b 3|b c 4' "a b {'weight': 3, 'color': 'red'}|b c {'color': 'red', 'weight': 4}"
    reads_as 'a b 3|b c 4' "a,b,{'n': (1, 2), 'cost': 3}|b,c,{'cost': 4}"
    given "a b {'weight': 5}|b c {}"
    notes 6 'g:2: .*--default-weight' msf --value g
    given "a b {'weight': 1, 'capacity': 8}"
    notes 8 "'capacity', not 'weight'" mincut g
    { seq -f '%g x {}' 200 && echo "x y {'km': 2}"; } >g
    notes 201 'g:201: .*--weight' msf --value g
    given "a b {'km': 4}|b c {'km': 5}"
    notes 2 --weight msf --value g
    gives 9 msf --value --weight km g
    refuses 1 miles msf --weight miles g
}

@test "comments and hashtags" {
    reads_as '"#a" #b 1|"#b" c 2' 'source,target,weight|#a,#b,1|#b,c,2'
    reads_as '"#a" #b 1' 'tag1,tag2,n|#a,#b,1'
    reads_as '1 2 1' $'# two words|#FromNodeId\tToNodeId|1\t2|# the end|%% done'
    given 'a b 1|#x a 5|b c 2'
    notes 3 'g:2: .*comment' msf --value g
    given '#x a 5|a b 1|b c 2'
    notes 3 'g:1: .*comment' msf --value g
}

@test "titles and counts" {
    reads_as "$TREE" "4|3|$TREE"
    reads_as "$TREE" "4 3|$TREE"
    given "9 3|$TREE"
    notes "$TREE" 'g:1: .*counts' msf g
    given "Roads of the valley||$TREE"
    notes "$TREE" 'g:1: .*title' msf g
    given 'Roads,2026,|from,to,weight|a,b,1|b,c,2|c,d,3'
    notes "$TREE" 'title' msf g
    given 'Places,Places,Figures|from,to,weight|a,b,1|b,c,2|c,d,3'
    notes "$TREE" 'title' msf g
    given '5 4|1 2|2 3|3 4|4 5'
    notes 4 'g:1: .*--header' msf --value g
}

@test "a row that does not fit is an error with its line" {
    for case in '3:1 2 3|2 3 4|3 4|4 1 6' '2:1 2|2 3 4|3 4' '2:a b|b c 3|c d 4' '2:a b 3|c d' \
        '3:from,to,weight|a,b,3|b,c,|c,d,4' '2:a,b|"b,c|c,d' '2:a,b|"b"x,c' \
        '4:"a|b",c,1|c,d,2|d,e' '3:1 -> 2|2 -> 3|3 4 5' '1:a|b' '1:a b NA|b c 3' \
        '1:,a,1|,b,2' '1:a b 3km|b c 4km' '2:(1, 2)|2, 3)|(3, 4)' '3:Al X,Bo Y|Bo Y,Cy Z|Cy Z,Di,W'; do
        given "${case#*:}"
        refuses 1 "^msf: g:${case%%:*}: " msf g
    done
}

@test "the first of several faults is reported, deep in a file or a pipe" {
    random_edges 1000 200000 | sed '150001s/$/ x/; 190000s/$/ y/' >g
    refuses 1 'g:150001: ' msf -j 3 g
    refuses 1 'stdin:150001: ' msf -j 3 < <(cat g)
}

@test "a mirrored list is taken as written, with a note" {
    given '1 2|2 1|2 3|3 2'
    notes 2 --duplicates=max mincut g
    gives 1 mincut --duplicates=max g
    gives 2 mincut --duplicates=sum g
    gives 2 msf --value g
    gives 4 msf --value --duplicates=sum g
    given 'a b 1|b a 5|a b 3'
    gives 5 mincut --duplicates=max g
    gives 1 mincut --duplicates=min g
    gives 3 mincut --duplicates=max --directed -s a -t b g
}

@test "weights of any range" {
    given 'a b 1e15|b c 2.5e-12|c d 1e15|a d 1e-12'
    gives 0.0000000000035 mincut g
    given '1 2 9223372036854775807|2 3 3|3 4 9223372036854775807'
    gives '1|2' mincut -s 1 -t 4 --side g
    given 'a b 1e300|b c 2e-300|c d 1e300|a d 1e-300'
    gives 3e-300 mincut g
    gives 'b c 2e-300|a d 1e-300' mincut -s a -t d --edges g
    notes 1e300 rounded mincut -s a -t b g
    refuses 1 'range' ghtree g
    given 'a b 1|b c 1|a c 1e-300'
    notes 1 rounded mincut g
    refuses 1 'range' mincut --count g
}
