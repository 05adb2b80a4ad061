// All minimum cuts between terminals, and the counting of closed sets, against brute force.
#include "cut/terminal/terminal_cuts.h"
#include "base/memory.h"
#include "cut/terminal/closed_sets.h"
#include "support/check.h"
#include "support/networks.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_VERTICES = 12
};

struct visited_sides {
    const struct terminal_cuts *cuts;
    bool seen[1 << MOST_VERTICES];
};

static bool note_side(void *context, const struct stretch *stretches, size_t stretch_count) {
    struct visited_sides *visited = context;
    unsigned side = 0;
    for (size_t i = 0; i < stretch_count; i++)
        for (vertex_t at = stretches[i].begin; at < stretches[i].end; at++)
            side ^= 1U << visited->cuts->order[at];
    CHECK(!visited->seen[side]);
    return visited->seen[side] = true;
}

static uint64_t closed_set_count(const struct digraph *graph) {
    struct big_count count = {0};
    CHECK_OK(count_closed_sets(graph, NULL, &count));
    char *text = big_count_text(&count);
    CHECK(text);
    const uint64_t value = strtoull(text, NULL, 10);
    memory_free(text);
    big_count_free(&count);
    return value;
}

static void each_minimum_side_comes_once(struct random *random) {
    struct network network = random_network(random, MOST_VERTICES, between(random, 0, 1));
    const vertex_t n = network.vertex_count, sources[] = {0, 2}, sinks[] = {1, 3};
    const struct terminals terminals = {sources, sinks, n > 2 ? between(random, 1, 2) : 1,
                                        n > 3 ? between(random, 1, 2) : 1};
    struct terminal_cuts cuts;
    CHECK_OK(terminal_cuts_find(&network, &terminals, NULL, &cuts));
    CHECK(cuts.value == plain_max_flow(&network, &terminals, NULL));
    struct visited_sides visited = {.cuts = &cuts};
    CHECK_OK(terminal_cuts_visit(&cuts, note_side, &visited));
    uint64_t count = 0;
    for (unsigned mask = 0; mask < 1U << n; mask++) {
        bool side[MOST_VERTICES] = {false};
        for (vertex_t v = 0; v < n; v++)
            side[v] = mask >> v & 1;
        const bool parts = side[0] && side[sources[terminals.source_count - 1]] && !side[1] &&
                           !side[sinks[terminals.sink_count - 1]];
        CHECK(visited.seen[mask] == (parts && plain_cut(&network, side) == cuts.value));
        count += visited.seen[mask];
    }
    CHECK(closed_set_count(&cuts.needs) == count);
    terminal_cuts_free(&cuts);
    network_free(&network);
}

// Where arcs are short, it is enough to know which of the last few vertices a set holds.
static void narrow_graphs_are_counted_right(struct random *random) {
    enum {
        N = 62,
        REACH = 8,
        WINDOWS = 1 << REACH
    };
    struct vertex_pair arcs[N * REACH];
    size_t arc_count = 0;
    uint64_t ways[WINDOWS] = {1};
    const int64_t rarity = between(random, 1, 12);
    for (vertex_t v = 0; v < N; v++) {
        unsigned needed = 0;
        for (unsigned back = 1; back <= MIN(v, (unsigned)REACH); back++)
            if (between(random, 0, rarity) == 0) {
                arcs[arc_count++] = (struct vertex_pair){v, v - back};
                needed |= 1U << (back - 1);
            }
        uint64_t next[WINDOWS] = {0};
        for (unsigned window = 0; window < WINDOWS; window++) {
            next[2 * window % WINDOWS] += ways[window];
            next[2 * window % WINDOWS + 1] += (window & needed) == needed ? ways[window] : 0;
        }
        memcpy(ways, next, sizeof ways);
    }
    uint64_t total = 0;
    for (unsigned window = 0; window < WINDOWS; window++)
        total += ways[window];
    struct digraph graph;
    CHECK_OK(digraph_build(N, arcs, arc_count, &graph));
    CHECK(closed_set_count(&graph) == total);
    digraph_free(&graph);
}

int main(void) {
    RUN(each_minimum_side_comes_once, 600);
    RUN(narrow_graphs_are_counted_right, 100);
}
