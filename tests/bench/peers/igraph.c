// Usage: igraph flow|gh|count FILE
#include "input.h"

#include <igraph/igraph.h>

static double solve(const char *job, const igraph_t *graph, const igraph_vector_t *weights) {
    if (strcmp(job, "flow") == 0) {
        double value;
        igraph_maxflow_value(graph, &value, 0, 1, weights, NULL);
        return value;
    }
    if (strcmp(job, "gh") == 0) {
        igraph_t tree;
        igraph_vector_t flows;
        igraph_vector_init(&flows, 0);
        igraph_gomory_hu_tree(graph, &tree, &flows, weights);
        return igraph_vector_sum(&flows);
    }
    // For acyclic graphs: no vertex counts itself.
    igraph_vector_int_t sizes;
    igraph_vector_int_init(&sizes, 0);
    igraph_neighborhood_size(graph, &sizes, igraph_vss_all(), igraph_vcount(graph), IGRAPH_OUT, 1);
    return (double)igraph_vector_int_sum(&sizes);
}

int main(int argc, char **argv) {
    if (argc < 3)
        return 2;
    const struct edges input = read_edges(argv[2]);
    igraph_vector_int_t ends;
    igraph_vector_t weights;
    igraph_vector_int_init(&ends, 2 * (igraph_integer_t)input.count);
    igraph_vector_init(&weights, (igraph_integer_t)input.count);
    for (size_t i = 0; i < input.count; i++) {
        VECTOR(ends)[2 * i] = input.items[i].from;
        VECTOR(ends)[2 * i + 1] = input.items[i].to;
        VECTOR(weights)[i] = (double)input.items[i].weight;
    }
    free(input.items);
    igraph_t graph;
    igraph_create(&graph, &ends, input.vertex_count, strcmp(argv[1], "count") == 0);
    printf("%.0f\n", solve(argv[1], &graph, &weights));
    return 0;
}
