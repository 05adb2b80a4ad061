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

static void reverse_stretch(vertex_t *tour, int64_t first, int64_t last) {
    for (; first < last; first++, last--) {
        const vertex_t held = tour[first];
        tour[first] = tour[last];
        tour[last] = held;
    }
}

struct network random_tours(struct random *random, int most_vertices, bool has_gaps) {
    const int64_t n = between(random, 3, most_vertices), tours = between(random, 2, 4);
    const int64_t span = between(random, 2, 12), heaviest = between(random, 0, 1) ? 2 : 100;
    struct pool pool = {0};
    vertex_t *tour = pool_array(&pool, n, sizeof *tour);
    struct vertex_pair *ends = pool_array(&pool, tours * n, sizeof *ends);
    amount_t *capacities = pool_array(&pool, tours * n, sizeof *capacities);
    CHECK(!pool.failed);
    for (vertex_t v = 0; v < n; v++)
        tour[v] = v;
    for (int64_t count = 0; count < tours * n;) {
        const amount_t share = between(random, 1, heaviest);
        for (int64_t moves = between(random, 1, n); moves > 0; moves--) {
            const int64_t first = between(random, 0, n - 1),
                          last = first + between(random, 1, span);
            reverse_stretch(tour, first, MIN(last, n - 1));
        }
        for (vertex_t v = 0; v < n; v++, count++) {
            ends[count] = (struct vertex_pair){tour[v], tour[(v + 1) % n]};
            capacities[count] = share;
        }
    }
    // Swapping the ends of two equal edges keeps the degrees, and may part a tour into two.
    for (int64_t swaps = has_gaps ? between(random, 1, 4) : 0; swaps > 0; swaps--) {
        struct vertex_pair *one_tour = ends + n * between(random, 0, tours - 1);
        struct vertex_pair *a = one_tour + between(random, 0, n - 1),
                           *b = one_tour + between(random, 0, n - 1);
        const struct vertex_pair held = *a;
        if (a->from != b->to && b->from != a->to) {
            a->to = b->to;
            b->to = held.to;
        }
    }
    const struct network network =
        make_network(n, tours * n, ends, capacities, between(random, WIDTH_32, WIDTH_128), false);
    pool_release(&pool);
    return network;
}
