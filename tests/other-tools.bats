#!/usr/bin/env bats
# The files of other tools that have nodes and edges: GraphML, GEXF, GML and JSON, and -T graphml.
load common

# graphml EDGEDEFAULT KEYS BODY writes the file g.
graphml() {
    printf '<graphml>%s\n<graph edgedefault="%s">\n%s\n</graph></graphml>\n' "$2" "$1" "$3" >g
}

gexf() {
    printf '<gexf version="1.3"><graph %s>\n%s\n</graph></gexf>\n' "$1" "$2" >g
}

WEIGHT_KEY='<key id="w" for="edge" attr.name="weight"/>'

@test "the shared options work on every sample" {
    for sample in "$ROOT"/formats/sample.{graphml,gexf,gml,json,pajek,stp,tntp}; do
        gives 5 mincut --strict "$sample"
        gives 23 msf --value --strict <"$sample"
        gives 2 mincut --unweighted "$sample"
        [[ $sample == *.tntp ]] || gives 5 mincut --weight weight "$sample"
        refuses 1 "'nothing'" mincut --weight nothing "$sample"
        msf --keep "$sample" >kept
        gives 23 msf --value kept
        mincut --draw "$sample" >drawn
        gives 5 mincut drawn
        gives 12 strassen --undirected --unweighted -p 3 --trace "$sample"
        sed 's/$/\r/' "$sample" | { printf '\xff\xfe' && iconv -t UTF-16LE; } >windows
        gives 5 mincut windows
    done
}

@test "a file that is cut off anywhere is an error" {
    for format in graphml gexf gml json; do
        size=$(wc -c <"$ROOT/formats/sample.$format")
        for ((kept = 72; kept < size - 1; kept += 23)); do
            head -c "$kept" "$ROOT/formats/sample.$format" >g
            refuses 1 'g:[0-9]+: ' msf g
        done
    done
}

@test "GraphML keys, defaults and references" {
    graphml undirected '<key id="a" attr.name="cost"><default> 4 </default></key>
        <key id="b" for="node" attr.name="weight"><default>9</default></key>' \
        "<edge source='&lt;&#x41;&#233;' target=\"b\"/>
         <edge source='b' target='c'><data key='a'><!-- x --> 1<![CDATA[.5]]></data></edge>"
    gives 'b c 1.5|<Aé b 4' msf g
    graphml undirected "$WEIGHT_KEY" \
        '<edge source="a" target="b"><data key="w">5</data></edge><edge source="b" target="c"/>'
    notes 6 default-weight msf --value g
    gives 12 msf --value --default-weight 7 g
    refuses 1 default-weight msf --strict g
    graphml undirected '' '<edge source="a" target="b" km="3"/>'
    notes 1 '--weight km' msf --value g
    gives 3 msf --value --weight km g
    graphml undirected "$WEIGHT_KEY" '<edge source="a" target="b"><data key="w">x</data></edge>'
    refuses 1 "g:3: .*'x'" msf g
}

@test "GraphML namespaces, nested graphs and late nodes" {
    given '<?xml version="1.0"?>|<!DOCTYPE g:graphml [<!ENTITY e "]>"><!-- > -->]>
        <g:graphml xmlns:g="x"><g:graph edgedefault="directed"><g:edge source="a" target="b"/>
        <g:node id="a"><g:data key="y"><y:edge source="no" target="no"/></g:data>
        <g:graph edgedefault="undirected"><g:node id="b"/><g:node id="c"/>
        <g:edge source="c" target="b"/></g:graph></g:node></g:graph></g:graphml>'
    gives 'a b|a c' tclosure --from a g
    gives 6 tclosure --count g
}

@test "ends that no node declares, and lone nodes" {
    graphml undirected '' '<node id="a"/><node id="z"/><edge source="a" target="b"/>'
    notes 0 "'b', which no node declares" mincut g
    given 'graph [ node [ id 1 label "a" ] edge [ source 1 target 2 ] ]'
    notes '1 2 1' "'2', which no node" msf g
    given '{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}'
    notes 'a b 1' "'b', which no node" msf g
    graphml undirected '' '<node id="a"/><node id="a"/><node id="b"/><edge source="a" target="b"/>'
    notes 1 "g:3: .*'a' for one vertex" mincut g
}

@test "an undirected edge among arcs is both arcs, and counts once as an edge" {
    graphml directed '' '<edge source="a" target="b" weight="5" directed="false"/>
        <edge source="b" target="c" weight="9"/>'
    mv g graphml
    gexf 'defaultedgetype="directed"' '<edge source="a" target="b" weight="5" type="mutual"/>
        <edge source="b" target="c" weight="9"/>'
    mv g gexf
    rows 'graph [ edge [ source a target b weight 5 ] edge [ source b target c weight 9 directed 1 ] ]' >gml
    rows '*Vertices 3|1 a|2 b|3 c|*Edges|1 2 5|*Arcs|2 3 9' >pajek
    for file in graphml gexf gml pajek; do
        gives 5 mincut -s b -t a "$file"
        gives 0 mincut -s c -t b "$file"
        notes 5 --undirected mincut "$file"
        gives 5 mincut --undirected -s c -t a "$file"
        gives 14 msf --value --undirected --duplicates sum "$file"
        gives 50 strassen --trace "$file"
    done
    given '*Vertices 2|*Edges|1 2 5|*Arcs|2 1 5'
    gives 10 mincut --undirected g
    gives 10 mincut -s 2 -t 1 g
}

@test "faulty XML" {
    for body in '<edge source="a"/>' '<node/>' '<edge source="a" target="b"></node>' \
        '<edge source=a target="b"/>' '<edge source="a&b" target="c"/>' '<hyperedge/>' \
        '<edge source="a" source="c" target="b"/>' '<edge source="&#0;" target="b"/>' \
        '<edge source="a" target="b" directed="maybe"/>' '<xi:include href="g"/>' \
        '</graph><graph>' '<node id="a/><node id="b"/>' '&edges;'; do
        graphml undirected '' "$body"
        refuses 1 'g:3: ' msf g
    done
    given '<!DOCTYPE graphml [<!ENTITY e SYSTEM "g">]>|<graphml><graph><node id="&e;"/></graph></graphml>'
    refuses 1 'g:2: .*never expanded' msf g
    given '<graphml><graph/></graphml>|<graphml/>'
    refuses 1 'g:2: ' msf g
    given '<?xml version="1.0"?>|<gxl/>'
    refuses 1 'XML other than' msf g
    refuses 1 '<gxl>, not a <gexf>' msf -f gexf g
}

@test "edges that are alike, or nearly so" {
    edge() { printf '<edge id="%s" source="%s" target="z"%s>\n<data key="%s">%s</data></edge>\n' "$1" "$@"; }
    graphml undirected "$WEIGHT_KEY" "$(edge a '' w 1; edge b '' w 2; edge 'c&amp;' '' w 3; edge d '' w 4
        edge e '' x 50; edge f '' w ' 6'; edge g '' w '7<!---->0'; edge h ' directed="true"' w 8; edge i '' w 9)"
    gives 'a z 1|b z 2|c& z 3|d z 4|e z 5|f z 6|h z 8|i z 9|g z 70' msf --default-weight 5 --undirected g
    gives 0 mincut --default-weight 5 -s z -t h g
    gives 9 mincut --default-weight 5 -s z -t i g
    graphml undirected "$WEIGHT_KEY" "$(edge a '' w 1; edge b '' w 2; edge c '' w x; edge d '' w 4)"
    refuses 1 "g:8: .*'x'" msf g
}

@test "GEXF weights and times" {
    gexf '' '<edge source="a" target="b" weight="5"/><edge source="b" target="c"/>'
    gives 6 msf --value g
    gives 8 msf --value --default-weight 3 g
    gexf '' '<attributes class="edge"><attribute id="0" title="capacity"><default>4</default>
        </attribute></attributes><edge source="a" target="b"><attvalue for="0" value="7"/></edge>
        <edge source="b" target="c"/>'
    gives 11 msf --value g
    gexf 'mode="dynamic"' '<edge source="a" target="b"><attvalue for="weight" value="7" start="1"/>
        <attvalue for="weight" value="8" start="2"/></edge>'
    notes 8 'g:2: .*in time' msf --value g
    gives 8 msf --value -f gexf g
}

@test "GML" {
    given 'Creator "x"|graph|[|edge [ target 2 value 1.E+1 source 1 graphics [ width 3 ] ] # why
        node [ label "a &amp; &#233;" id 2 ] node [ id 1 label "b]" ] directed 1 ]'
    gives 'b] a & é 10' msf --undirected g
    gives 1 tclosure --count g
    given 'graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]'
    gives '1 2 1' msf g
    printf 'graph [ node [ id 1 label "a\r\nb" ]\r\nnode [ id 2 label "c" ] edge [ source 1 target 2 ] ]' >g
    gives '"a|b" c 1' msf g
    for body in 'edge [ source 1 ]' 'node [ label "a" ]' 'edge [ source 1 source 2 target 3 ]' \
        'node [ id 2 edge [ source 1 target 2 ] ]' '] edge [ source 1 target 2' '] graph [' \
        'directed 2' 'edge [ source 1 target ]' '3 4'; do
        given "graph [ node [ id 1 ]|$body ]"
        refuses 1 'g:2: ' msf g
    done
}

@test "JSON's ends are ids, names or positions" {
    given '{"links": [{"source": 2, "target": 0, "value": 4}], "nodes": [{"name": "a"}, {}, {}]}'
    gives '2 0 4' msf g
    gives '0 1|1 2|2 1' msf --clusters 2 g
    given '{"nodes": [{"id": 7, "name": "a"}, {"id": 8, "name": "b"}, {"id": 9, "name": "c"}],
        "edges": [{"from": "a", "to": "b", "source": "a book"}]}'
    gives 'a 1|b 1|c 2' msf --clusters 2 g
    given '{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}'
    notes 1 positions mincut g
    given '{"nodes": [{"id": [0, "x"]}, {"id": "\u00e9\ud83d\ude00\/"}],
        "links": [{"source": [0, "x"], "target": {"index": 1, "id": "é😀/"}, "weight": Infinity}]}'
    gives "(0, 'x') é😀/ inf" msf g
}

@test "JSON's dialects" {
    edge='"source": "a", "target": "b"'
    for file in "{\"elements\": {\"edges\": [{\"data\": {$edge, \"weight\": 3}}]}}" \
        "{\"elements\": [{\"data\": {\"id\": \"a\", \"weight\": 8}}, {\"data\": {\"id\": \"b\"}},
            {\"data\": {\"weight\": 3, $edge}}]}" \
        "{\"graph\": {\"nodes\": {\"a\": {}, \"b\": {}}, 
            \"edges\": [{\"metadata\": {\"cost\": 3, \"source\": \"x\"}, $edge}]}}" \
        "[{$edge, \"value\": \"3\", \"index\": 0}]" '{"edges": [["a", "b", 3]]}'; do
        given "$file"
        gives 'a b 3' msf g
    done
    given '{"links": [{"p": "a", "q": "b"}], "directed": false}'
    refuses 1 --ends msf g
    gives 4 tclosure --count --ends p,q g
    given '{"links": [{"source": 1, "target": 2}], "directed": true}'
    gives 0 mincut -s 2 -t 1 g
}

@test "faulty JSON" {
    for rest in '{"source": 1}]}' '{"source": 1, "target": null}]}' '{"source": 1 "target": 2}]}' \
        '{"source": 1, "target": 2},]}' '{"source": 1, "target": 2}]}}' '{"source": 1, "target": 2x}]}' \
        '{"source": "\q", "target": 2}]}' '{"source": "\u0000", "target": 2}]}' '[1, 2, 3, 4]]}' \
        '{"source": "a\r", "target": 2}]}' \
        '{"source": 1, "target": 2, "weight": [3]}]}' '[1, 2]], "edges": [[2, 3]]}'; do
        given "{\"links\": [|$rest"
        refuses 1 'g:2: ' msf g
    done
    given '{"nodes": [{"id": 1}], "adjacency": [[]]}'
    refuses 1 node_link_data msf g
}

@test "the limits of nesting and of tokens" {
    repeat() { head -c "$2" < <(yes "$1" | tr -d '\n'); }
    refuses 1 'nesting' msf < <(printf '{"a": ' && repeat '[' 9999)
    refuses 1 'nesting' msf < <(printf '<graphml>' && repeat '<a>' 9999)
    refuses 1 'nesting' msf < <(printf 'graph [ directed 0 ' && repeat 'a [ ' 9999)
    for start in '{"a": "' '<graphml><node id="' 'graph [ node [ label "'; do
        refuses 1 'limit of 16 MiB' msf < <(printf '%s' "$start" && repeat xxxxxxxx 17000000)
    done
    gives 'a b 1' msf < <(printf '<graphml><graph><desc>' && repeat xxxxxxxx 17000000 &&
        echo '</desc><edge source="a" target="b"/></graph></graphml>')
}

@test "large files read as their edge lists do" {
    random_edges 3000 20000 'a_long_name_' >list
    awk 'BEGIN { print "<graphml><graph>" } END { print "</graph></graphml>" }
        { printf "<edge source=\"%s\" target=\"%s\"><data key=\"weight\">%s</data></edge>", $1, $2, $3 }' \
        list >graphml
    awk 'BEGIN { print "graph [" } END { print "]" }
        { printf "edge [ source \"%s\" target %s weight %s ] # x\n", $1, $2, $3 }' list >gml
    awk 'BEGIN { printf "{\"links\": [" } END { print "]}" } NR > 1 { printf "," }
        { printf "{\"source\": \"%s\", \"target\": \"\\u0061%s\", \"weight\": %s}", $1, substr($2, 2), $3 }' \
        list >json
    for file in graphml gml json; do
        cmp <(msf list) <(msf <"$file")
    done
    sed -i '19000s/weight/weight x y/' gml
    refuses 1 "gml:19000: .*'x'" msf gml
}

@test "-T graphml reads back from every command" {
    cp "$ROOT/formats/sample.tsv" g
    for command in msf ghtree 'ghtree --pairs' 'mincut --edges' 'approxflow -s Aspen -t Fern --flow' \
        tclosure 'tclosure --reduce' 'strassen -f edges' 'msf --keep'; do
        $command -T graphml g >answer
        cmp <($command g | msf) <(msf --undirected answer)
    done
    tclosure -T graphml g >answer
    gives 14 tclosure --count answer
    given 'a b inf|b c 1e-40'
    cmp <(msf g) <(msf -T graphml g | msf)
    refuses 2 'graphml is for edges' msf --value -T graphml g
}

@test "-T graphml keeps any name as text" {
    printf 'from,to\n"<a href=""x"">&amp;]]>","tab\t and\nline"\ncaf\xe9\x01,\xef\xbf\xbf\xf4\x8f\xb8\x81\n' >g
    msf -T graphml g >answer
    cmp <(msf g) <(msf answer)
    grep -q '"caf&#x10FEE9;&#x10FE01;"' answer
    iconv -f UTF-8 -t UTF-16 answer >/dev/null
}
