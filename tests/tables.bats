#!/usr/bin/env bats
# Tables with more in them than U V W: each is read right, or its note names the flag that does.
load common

# arcs INPUT [OPTION]...: the arcs as they were read, one to a line, and any notes.
arcs() {
    given "$1"
    tclosure --explain "${@:2}" g | sed -n 's/^edge\t\(.*\)\t1$/\1/p'
}

@test "ends go by their names, in any order" {
    for header in sink,source to,from object,subject end_station,start_station DEST_CITY,ORIGIN_CITY; do
        gives 'a b|b c' arcs "$header|b,a|c,b"
    done
    gives 'cat feline' arcs 'subject,predicate,object|cat,is_a,feline'
    gives '2 1|3 2' arcs 'id,name,parent_id|2,left,1|3,leaf,2'
    gives '2 1|3 2' arcs 'manager_id,name,id|1,Al,2|2,Bo,3'
    gives '7 8|8 9' arcs 'line,bus0,bus1,km|1,7,8,3|2,8,9,4'
    notes '1999 2001' --ends arcs 'person1,person2,from,to|a,b,1999,2001'
    notes 'a b' --ends arcs 'source_id,source_name,target_id,target_name|a,Al,b,Bo'
}

@test "a header may stand behind a comment mark" {
    gives 'b a' arcs '# a remark|# to from|# -------|a b'
    given $'#node1\tnode2\tyear\tweight|a\tb\t1999\t3|b\tc\t2001\t4'
    gives 7 msf --value g
    gives 7 msf --value --header g
    given '# u,v,year,km|1,2,1999,3|2,3,2001,4'
    gives 7 msf --value --weight km g
    notes 'a b' --header arcs '#Drug Gene|a b'
    gives 'a b' arcs '#Drug Gene|a b' --header
    given '# from a to b|5 2 3 4|2 7 4 5'
    notes 7 'column 3 of 4' msf --value g
}

@test "a first row of unknown words that stand out gets a note" {
    notes 'Predator Prey|fox hare|hare grass' --header arcs 'Predator,Prey|fox,hare|hare,grass'
    notes 'M-2 M-1|P-1 M-1' --header arcs 'course,needs|M-2,M-1|P-1,M-1'
    gives 'Al Bo|Cy Di|Di Ed' arcs 'Al,Bo|Cy,Di|Di,Ed'
    { echo Top Next && seq -f 'a%g b' 300 && echo b Top; } >g
    gives 903 tclosure --count g
    notes 'a b|b c' --header arcs '0,1|a,b|b,c'
    gives '0 1|1 2' arcs '0,1|1,2'
    { echo source,target && seq -f 'a%g,b' 300 && echo source,target; } >g
    notes 301 'repeated' tclosure --count g
}

@test "an identifier or a time is no weight" {
    for name in id edge_id key year timestamp created_at; do
        given "source,target,$name|a,b,101|b,c,102|c,a,103"
        notes 2 "--weight $name" msf --value g
        gives 203 msf --value --weight "$name" g
    done
    given 'X,from,to,value|1,a,b,3|2,b,c,4'
    gives 7 msf --value g
    given 'u,v,lanes,edge_length|1,2,2,10.5'
    notes 1 '--weight edge_length' msf --value g
    given 'from,to,time|a,b,5|b,c,7'
    gives 12 msf --value g
    given 'from,to,time|a,b,1700000000|b,c,1700000060'
    notes 2 --weight msf --value g
    given 'source,target,weight,capacity|a,b,1,8|b,c,2,6'
    notes 6 --weight approxflow -s a -t c g
    notes 3 --weight msf --value g
}

@test "a column that might be an end gets a note that names --ends" {
    notes 'TP53 MDM2|MDM2 MYC' --ends arcs 'TP53 pp MDM2|MDM2 pp MYC'
    notes 'a b|b c' --ends arcs 'a b friend|b c foe'
    notes '1 is|2 is|3 is' --ends arcs '1 is 2|2 is 3|3 is 1'
    notes '0 5|1 5|2 7|3 9' --ends arcs '0,5,7|1,5,9|2,7,9|3,9,5'
    notes 'e 1|e 2|e 3' --ends arcs 'e 1 2|e 2 3|e 3 1'
    notes 'a b|b c' tsort arcs 'a b c d|b c d e'
    notes 'a b;c|b c' 'lists several' arcs 'from,to|a,b;c|b,c'
    gives 'Al X Bo Y' arcs 'Al X,,Bo Y,3'
    gives '1 2|2 3|3 4' arcs '1,2,5|2,3,6|3,4,1'
    given '1,7,8,3|2,8,9,4|3,9,5,5'
    notes 22 --ends msf --value g
    gives 12 msf --value --ends 2,3 g
    given '5.1,3.5|4.9,3.1'
    notes 2 '-f points' msf --value g
}

@test "--ends by name or number" {
    gives 'y x' arcs 'a,"b,c",d|x,y,z' --ends b,c,a
    gives 'b a' arcs '3 a x b' --ends 4,2
    gives 'x y' arcs ',0,1|0,x,y' --ends 0,1
    refuses 1 "g:1: --ends: .*'a,e'" arcs 'a,b,c|x,y,z' --ends a,e
    refuses 1 'g:1: --ends' arcs 'x y z' --ends 2,2
    refuses 2 --ends arcs 'x y' --ends 1
    given 'x y 3'
    refuses 1 'holds vertices' msf --ends 1,3 --weight 3 g
}

@test "a row that lacks an end makes no edge" {
    for gap in NULL '' NA '\N'; do
        notes '2 1|3 2' 'g:2: .*lacks an end' arcs "child,parent|1,$gap|2,1|3,2"
    done
    notes 'b a' 'lacks an end' arcs '"from","to"|"a",NA|"b","a"'
    gives 'ZA NA|NA AO' arcs 'ZA,NA|NA,AO'
    gives 'ZA NA' arcs 'from,to|ZA,NA'
    given 'from,to|a,b|island,'
    notes 0 'lacks an end' mincut g
    { seq -f '%g 0' 5000 && echo '7 NULL'; } >g
    notes 5000 'g:5001: ' tclosure --count g
}

@test "a vertex called NA survives our own output" {
    given '1,"NA",5|2,1,3'
    gives '2 1 3|1 "NA" 5' msf g
    for table in '1,"NA",5|2,1,3' '"a;","None",5|b,"None",3' 'ZA,"NA",5|ZA,1,3'; do
        given "$table"
        msf g >saved
        gives 8 msf --value saved
    done
}

@test "pandas and R spell whole numbers in their own ways" {
    gives '2 1|3 2' arcs 'source,target|2,1.0|3,2.0'
    gives '99999 100000|100000 1500000' arcs '99999,1e+05|100000,1.5e+06'
    gives '1.0 1.1|1.1 2.0|1 2' arcs '1.0 1.1|1.1 2.0|1 2' -q
    notes '1 2|2.0 3' '2 and 2.0' arcs '1 2|2.0 3'
    { seq -f '%g,0' 5000 && printf '100000,1\n2,1e+05\n'; } >g
    gives 3 tclosure --count --from 2 g
}

@test "arrows, tuples and bars" {
    gives 'a b|c b' arcs 'a -> b|b <- c'
    gives 'a b|b c' arcs 'a->b;|b->c;'
    gives 'New York Room 2|Room 2 Room 3' arcs 'New York -> "Room 2"|Room 2 -> Room 3'
    notes 'a b' --undirected arcs 'a -- b'
    gives 'a--b c--d' arcs 'a--b c--d'
    given "[('a', 'b, c', 3),| ('b, c', \"it's\", 4)]"
    gives "a b, c 3|b, c it's 4" msf g
    given '((0, 0), (0, 1))'
    gives '(0, 0) (0, 1) 1' msf g
    printf 'New York | Boston | 5\nBoston | Old Mill | 6\n' >g
    gives 'New York Boston 5|Boston Old Mill 6' msf g
    given 'a b;|b c;'
    notes 2 'punctuation' msf --value g
}

@test "a Type column that contradicts the direction gets a note" {
    given 'Source,Target,Type,Weight|a,b,Directed,5|c,b,Directed,7'
    notes 5 --directed approxflow -s a -t c g
    gives 0 approxflow -s a -t c --directed g
    notes 12 --undirected msf --value g
    gives 2 tclosure --count g
    { echo Source,Target,Type && seq -f '%g,x,Directed' 300 && echo x,y,Undirected; } >g
    notes 601 --undirected tclosure --count g
}

@test "decimal commas that could all be thousands get a note" {
    given 'a;b;950|b;c;1,200'
    notes 951.2 thousands msf --value g
    given 'a;b;0,5|b;c;1,200'
    gives 1.7 msf --value g
}

@test "--default-weight" {
    for table in 'a b|b c 3|c d' '1 2|2 3 3|3 4' 'from,to,weight|a,b,|b,c,3|c,d,NA'; do
        given "$table"
        refuses 1 --default-weight msf --value g
        gives 8 msf --value --default-weight 2.5 g
    done
    refuses 2 negative mincut --default-weight -1 g
    refuses 2 number msf --default-weight x g
}

@test "bipartite tables" {
    given '1 1 4|1 2 6|2 1 3'
    gives '1:2 2:1 3|1:1 2:1 4|1:1 2:2 6' msf --bipartite g
    gives 3 mincut --bipartite -s 1:1 -t 1:2 g
    given '% bip unweighted|% 3 2 2|1 1|1 2|2 2'
    gives 3 msf --value g
    rows '1:2 2:1' >q
    gives '1:2 2:1 1' ghtree --query q g
    given 'user_id,item_id|1,1|1,2'
    notes 1 --bipartite msf --value g
}

@test "--explain and --strict" {
    given 'id;from;to;km;note|1;a;b;3,5;old'
    gives 'format edges|direction undirected|vertices 2|edges 1|delimiter semicolons|header yes|ends from,to|weight km|unused note|edge a b 3.5' \
        approxflow --explain --weight km g
    refuses 1 --weight msf --strict -q g
    gives 3.5 msf --value --strict --weight km g
}
