# Prints a random DOT graph that uses most of the language. Give it a seed with -v seed=N.
function below(bound) { return (state = state * 48271 % 2147483647) % bound }
function pick(choices, parts) { return parts[1 + below(split(choices, parts, "|"))] }
function blank() { return pick(" | | | |\n|\n  |\t| /* -- } */ | // ;\n") }

function vertex() {
    if (below(4))
        return pick("a|b|c|d|e|f|g|1|2|\"a\"|\"1\"|<b>")
    return pick("\"x y\"|\"x\" + \" y\"|<x>+\" y\"|\"q\\\"\"|\"s\\t\"|\"s\\\\t\"|\"u\\\\\"|<u\\>|" \
        "\"lo\\\nng\"|long|<<i>h</i>>|\"node\"|-1.5|007|\"v\\\\\\\"w\"|é|a_long_vertex_name")
}

function vertices() {
    return vertex() (below(8) ? "" : pick(":p|:p:n|:\"r s\"")) (below(12) ? "" : ", " vertices())
}

function setting() {
    if (below(3))
        return pick("weight|weight|\"weight\"") pick("=| = ") pick("2|3|4|5|\"6\"|7.5|<8>|\"\"")
    return pick("color=red|color=blue|fontsize=9|label=\"a]b\"")
}

# Graphviz lets a second key slip into a strict graph at some places and not at others.
function attributes(text) {
    text = setting()
    while (!below(3))
        text = text pick(", | |; |][") (strict || below(2) ? setting() : "key=" pick("0|1|\"\""))
    return "[" text "]"
}

function subgraph(depth) {
    if (!below(3))
        return "{" vertex() " " vertex() "}"
    return pick("|subgraph |subgraph s |subgraph \"s\" |subgraph cluster_t ") body(depth + 1, below(4))
}

function end(depth) { return depth < 3 && !below(4) ? subgraph(depth) : vertices() }

function statement(depth, kind, text) {
    kind = below(12)
    if (kind == 0) return "edge " attributes()
    if (kind == 1) return pick("node [shape=box]|node [shape=egg]|rank=same|graph [label=L]")
    if (kind == 2) return vertex() pick("| [shape=oval]| [weight=9]")
    if (kind == 3 && depth < 3) return subgraph(depth)
    text = end(depth)
    do text = text (below(2) ? arrow : blank() arrow blank()) end(depth); while (!below(4))
    return text (below(2) ? "" : pick("| ") attributes())
}

function body(depth, count, text) {
    while (count-- > 0)
        text = text blank() statement(depth) pick(";|")
    return "{" text blank() "}"
}

BEGIN {
    state = seed * 7919 + 1
    below(2)
    strict = !below(3)
    arrow = pick("--|->")
    print (strict ? "strict " : "") (arrow == "->" ? "digraph" : "graph") " G " body(0, 2 + below(10))
}
