// Random rings are laid through a graph that grows at one vertex after another. A ring crosses any
// cut an even number of times, which makes for ties.
#include "knots.h"

#include "base/memory.h"
#include "check.h"
#include "networks.h"

enum {
    MOST_RINGS = 4
};

static void shuffle(struct random *random, vertex_t *items, int count) {
    for (int i = 1; i < count; i++) {
        const int other = (int)between(random, 0, i);
        const vertex_t item = items[i];
        items[i] = items[other];
        items[other] = item;
    }
}

// Inserts the vertices from `old` up to `count` into a ring, as a run beside `host`.
static void extend_ring(struct random *random, vertex_t *next, vertex_t *run, vertex_t host,
                        int old, int count, bool shuffled) {
    for (int v = old; v < count; v++)
        run[v - old] = v;
    if (shuffled)
        shuffle(random, run, count - old);
    for (int i = 0; i < count - old; i++) {
        next[run[i]] = next[host];
        next[host] = run[i];
        host = run[i];
    }
}

struct network random_knot(struct random *random, int most_vertices) {
    const int n = (int)between(random, 2, most_vertices),
              rings = (int)between(random, 1, MOST_RINGS);
    const int longest_run = (int)between(random, 1, between(random, 0, 1) ? MIN(n, 6) : n);
    const int stray_percent = (int)between(random, 0, 2) * 30,
              most_weight = (int)between(random, 1, 2);
    struct pool pool = {0};
    vertex_t *next = pool_zeroed(&pool, (size_t)rings * n, sizeof *next);
    vertex_t *name = pool_array(&pool, n, sizeof *name);
    struct vertex_pair *ends = pool_array(&pool, (size_t)rings * n, sizeof *ends);
    amount_t *capacities = pool_array(&pool, (size_t)rings * n, sizeof *capacities);
    CHECK(!pool.failed);
    for (int old = 1, count; old < n; old = count) {
        count = (int)between(random, old + 1, MIN(n, old + longest_run));
        const vertex_t host = between(random, between(random, 0, 1) ? 0 : old - 1, old - 1);
        for (int ring = 0; ring < rings; ring++) {
            const bool strays = between(random, 1, 100) <= stray_percent;
            extend_ring(random, next + (size_t)ring * n, name,
                        strays ? between(random, 0, old - 1) : host, old, count,
                        between(random, 0, 2) > 0);
        }
    }
    for (int v = 0; v < n; v++)
        name[v] = v;
    shuffle(random, name, n);
    const int64_t unit = between(random, 0, 1) ? 1 : 50;
    for (int ring = 0; ring < rings; ring++) {
        const int64_t weight = unit * between(random, 1, most_weight);
        for (int v = 0; v < n; v++) {
            ends[ring * n + v] = (struct vertex_pair){name[v], name[next[ring * n + v]]};
            capacities[ring * n + v] = weight;
        }
    }
    // A few edges out of step make odd cuts, and cuts lighter than any degree.
    for (int64_t changes = between(random, -3, 3); changes > 0; changes--)
        capacities[between(random, 0, rings * n - 1)] = between(random, 1, 2 * unit);
    const struct network network = make_network(n, (size_t)rings * n, ends, capacities,
                                                between(random, WIDTH_32, WIDTH_128), false);
    pool_release(&pool);
    return network;
}
