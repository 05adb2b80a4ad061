// The formats that are read: each one's constant, its name for -f, and its entry, which its own
// file defines. Where several recognise an input equally well, the first has it.
#ifndef EDGEKIT_IO_FORMAT_LIST_H
#define EDGEKIT_IO_FORMAT_LIST_H

#define EACH_FORMAT(X)                                                                             \
    X(FORMAT_EDGES, "edges", edge_list_format)                                                     \
    X(FORMAT_DIMACS, "dimacs", dimacs_format)                                                      \
    X(FORMAT_METIS, "metis", metis_format)                                                         \
    X(FORMAT_MTX, "mtx", matrix_market_format)                                                     \
    X(FORMAT_ADJ, "adj", adjacency_rows_format)                                                    \
    X(FORMAT_DOT, "dot", dot_format)                                                               \
    X(FORMAT_MATRIX, "matrix", matrix_format)                                                      \
    X(FORMAT_DISTANCES, "distances", distances_format)                                             \
    X(FORMAT_NPY, "npy", npy_format)                                                               \
    X(FORMAT_GRAPHML, "graphml", graphml_format)                                                   \
    X(FORMAT_GEXF, "gexf", gexf_format)                                                            \
    X(FORMAT_GML, "gml", gml_format)                                                               \
    X(FORMAT_JSON, "json", json_format)                                                            \
    X(FORMAT_PAJEK, "pajek", pajek_format)                                                         \
    X(FORMAT_TNTP, "tntp", tntp_format)                                                            \
    X(FORMAT_STP, "stp", stp_format)                                                               \
    X(FORMAT_TSPLIB, "tsplib", tsplib_format)                                                      \
    X(FORMAT_SIF, "sif", sif_format)                                                               \
    X(FORMAT_TSORT, "tsort", tsort_format)                                                         \
    X(FORMAT_MAKE, "make", make_format)                                                            \
    X(FORMAT_POINTS, "points", points_format)

#endif
