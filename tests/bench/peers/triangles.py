#!/usr/bin/python3
"""Usage: triangles.py FILE

Prints six times the triangles of an edge list of numbered vertices, without its loops and repeats.
"""
import sys

import igraph

graph = igraph.Graph.Read_Edgelist(sys.argv[1], directed=False).simplify()
# Transitivity is the share of the walks of two different edges that a third closes. It is igraph's
# quickest count, since it lists nothing.
walks = sum(degree * (degree - 1) for degree in graph.degree())
print(round(graph.transitivity_undirected(mode="zero") * walks))
