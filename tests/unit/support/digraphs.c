#include "digraphs.h"

#include "check.h"

#include <stdlib.h>

struct digraph random_digraph(struct random *random, int most_vertices) {
    const int64_t n = between(random, 1, most_vertices);
    const int64_t most_degree = between(random, 0, 3) ? 3 : MIN(n, 40);
    const size_t arc_count = (size_t)between(random, 0, most_degree * n);
    const int64_t span = between(random, 0, 1) ? n : between(random, 1, 20);
    const double upward_shares[] = {0, 0, 0.02, 0.5};
    const double upward_share = upward_shares[between(random, 0, 3)];

    vertex_t *name = calloc((size_t)n, sizeof *name);
    struct vertex_pair *arcs = calloc(arc_count + 1, sizeof *arcs);
    CHECK(name && arcs);
    for (int64_t vertex = 0; vertex < n; vertex++) {
        const int64_t other = between(random, 0, vertex);
        name[vertex] = name[other];
        name[other] = (vertex_t)vertex;
    }
    for (size_t arc = 0; arc < arc_count; arc++) {
        const int64_t place = between(random, 0, n - 1);
        const vertex_t high = name[place], low = name[between(random, MAX(0, place - span), place)];
        arcs[arc] = random_unit(random) < upward_share ? (struct vertex_pair){low, high}
                                                       : (struct vertex_pair){high, low};
    }
    struct digraph graph;
    CHECK_OK(digraph_build((vertex_t)n, arcs, arc_count, &graph));
    free(name);
    free(arcs);
    return graph;
}

bool *plain_closure(const struct digraph *graph) {
    const size_t n = graph->vertex_count;
    bool *closure = calloc(n * n + 1, sizeof *closure);
    vertex_t *stack = calloc(n + 1, sizeof *stack);
    CHECK(closure && stack);
    for (vertex_t source = 0; source < n; source++) {
        bool *reached = closure + source * n;
        size_t depth = 0;
        stack[depth++] = source;
        while (depth > 0) {
            const vertex_t tail = stack[--depth];
            for (uint32_t arc = graph->first[tail]; arc < graph->first[tail + 1]; arc++)
                if (!reached[graph->heads[arc]]) {
                    reached[graph->heads[arc]] = true;
                    stack[depth++] = graph->heads[arc];
                }
        }
    }
    free(stack);
    return closure;
}
