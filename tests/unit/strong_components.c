#include "graph/strong_components.h"

#include "support/check.h"
#include "support/digraphs.h"

#include <stdlib.h>

enum {
    MOST_VERTICES = 60
};

static void components_are_the_classes_of_mutual_reach(struct random *random) {
    struct digraph graph = random_digraph(random, MOST_VERTICES);
    const size_t n = graph.vertex_count;
    bool *reaches = plain_closure(&graph), used[MOST_VERTICES] = {0};
    vertex_t component[MOST_VERTICES], count;
    CHECK_OK(strong_components(&graph, component, &count));
    for (size_t u = 0; u < n; u++) {
        CHECK(component[u] < count);
        used[component[u]] = true;
        for (size_t v = 0; v < n; v++) {
            const bool mutual = u == v || (reaches[u * n + v] && reaches[v * n + u]);
            CHECK((component[u] == component[v]) == mutual);
            CHECK(!reaches[u * n + v] || component[u] >= component[v]);
        }
    }
    for (vertex_t number = 0; number < count; number++)
        CHECK(used[number]);
    free(reaches);
    digraph_free(&graph);
}

static void reversal_transposes_the_closure(struct random *random) {
    struct digraph graph = random_digraph(random, MOST_VERTICES), reversed;
    const size_t n = graph.vertex_count;
    CHECK_OK(digraph_reverse(&graph, &reversed));
    CHECK(digraph_arc_count(&reversed) == digraph_arc_count(&graph));
    bool *forward = plain_closure(&graph), *backward = plain_closure(&reversed);
    for (size_t u = 0; u < n; u++) {
        for (size_t v = 0; v < n; v++)
            CHECK(forward[u * n + v] == backward[v * n + u]);
        for (uint32_t arc = reversed.first[u] + 1; arc < reversed.first[u + 1]; arc++)
            CHECK(reversed.heads[arc - 1] <= reversed.heads[arc]);
    }
    free(forward);
    free(backward);
    digraph_free(&graph);
    digraph_free(&reversed);
}

int main(void) {
    RUN(components_are_the_classes_of_mutual_reach, 1000);
    RUN(reversal_transposes_the_closure, 200);
    return 0;
}
