#!/usr/bin/env python3
"""The readers of igraph and NetworkX, as peers of ours.

readers.py igraph|networkx graphml|gml|json FILE   prints the number of edges
readers.py write graphml|gml|json EDGELIST         prints `U V W` lines as NetworkX saves them
"""
import json
import sys


def read_with_igraph(form, path):
    import igraph
    if form == "json":  # igraph has no reader of its own, but takes the dictionaries
        with open(path, encoding="utf-8") as file:
            data = json.load(file)
        return igraph.Graph.DictList(data["nodes"], data["links"], vertex_name_attr="id").ecount()
    return {"graphml": igraph.Graph.Read_GraphML, "gml": igraph.Graph.Read_GML}[form](path).ecount()


def read_with_networkx(form, path):
    import networkx
    if form == "json":
        with open(path, encoding="utf-8") as file:
            data = json.load(file)
        data["edges"] = data["links"]  # the name that newer versions look for
        return networkx.node_link_graph(data).number_of_edges()
    return {"graphml": networkx.read_graphml, "gml": networkx.read_gml}[form](path).number_of_edges()


def graphml_pieces(nodes, edges):
    yield ('<?xml version="1.0" encoding="utf-8"?>\n'
           '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
           '  <key id="d0" for="edge" attr.name="weight" attr.type="double" />\n'
           '  <graph edgedefault="undirected">\n')
    for node in nodes:
        yield f'    <node id="{node}" />\n'
    for u, v, weight in edges:
        yield (f'    <edge source="{u}" target="{v}">\n'
               f'      <data key="d0">{weight}</data>\n    </edge>\n')
    yield "  </graph>\n</graphml>\n"


def gml_pieces(nodes, edges):
    yield "graph [\n  multigraph 1\n"
    for node, number in nodes.items():
        yield f'  node [\n    id {number}\n    label "{node}"\n  ]\n'
    for u, v, weight in edges:
        yield f"  edge [\n    source {nodes[u]}\n    target {nodes[v]}\n    weight {weight}\n  ]\n"
    yield "]\n"


def json_pieces(nodes, edges):
    yield '{"directed": false, "multigraph": true, "graph": {}, "nodes": ['
    yield ", ".join(f'{{"id": "{node}"}}' for node in nodes)
    yield '], "links": ['
    yield ", ".join(f'{{"weight": {w}, "source": "{u}", "target": "{v}"}}' for u, v, w in edges)
    yield "]}\n"


def write(form, path):
    """Spells the text itself, since NetworkX would take longer than all the readers together.
    The names must need no escapes."""
    with open(path, encoding="utf-8") as file:
        edges = [(line.split() + ["1"])[:3] for line in file if line.strip()]
    nodes = {}
    for u, v, _ in edges:
        nodes.setdefault(u, len(nodes))
        nodes.setdefault(v, len(nodes))
    pieces = {"graphml": graphml_pieces, "gml": gml_pieces, "json": json_pieces}[form]
    sys.stdout.writelines(pieces(nodes, edges))


def main(arguments):
    readers = {"igraph": read_with_igraph, "networkx": read_with_networkx}
    if (len(arguments) != 3 or arguments[0] not in (*readers, "write")
            or arguments[1] not in ("graphml", "gml", "json")):
        sys.exit(__doc__)
    if arguments[0] == "write":
        write(*arguments[1:])
    else:
        print(readers[arguments[0]](*arguments[1:]))


if __name__ == "__main__":
    main(sys.argv[1:])
