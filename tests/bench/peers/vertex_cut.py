#!/usr/bin/python3
"""vertex_cut.py FILE: the vertex connectivity of an undirected edge list, by python-igraph."""
import sys

import igraph

with open(sys.argv[1], encoding="utf-8") as rows:
    graph = igraph.Graph.TupleList(row.split()[:2] for row in rows)
print(graph.simplify().vertex_connectivity())
