#!/usr/bin/python3
"""Prints the weight of the minimum spanning tree of the points in FILE, one to a row, as SciPy's
users find it: that tree lies within the Delaunay triangulation."""
import sys

import numpy
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay

points = numpy.loadtxt(sys.argv[1], ndmin=2)
count = len(points)
first, heads = Delaunay(points).vertex_neighbor_vertices
tails = numpy.repeat(numpy.arange(count), numpy.diff(first))
upward = tails < heads
tails, heads = tails[upward], heads[upward]
lengths = numpy.linalg.norm(points[tails] - points[heads], axis=1)
graph = csr_matrix((lengths, (tails, heads)), shape=(count, count))
print(float(minimum_spanning_tree(graph).sum()))
