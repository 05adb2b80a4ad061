// The usual families, on which libraries finish in time to be raced.
#include "families.h"

// n x k edges between random ends.
static void sparse(long n, long k) {
    for (long i = 0; i < n * k; i++) {
        const long u = below(n);
        edge(u, below(n));
    }
}

static void cycles(const long *vertices, long n, long k) {
    for (long cycle = 0; cycle < k; cycle++) {
        long *order = shuffled(n);
        for (long i = 0; i < n; i++)
            edge(vertices[order[i]], vertices[order[(i + 1) % n]]);
        free(order);
    }
}

// The union of k random cycles through all vertices.
static void regular(long n, long k) {
    long *vertices = shuffled(n);
    cycles(vertices, n, k);
    free(vertices);
}

// Twenty such graphs in a ring, joined by cuts under the least degree.
static void clusters(long n, long k) {
    enum {
        CLUSTERS = 20
    };
    long *vertices = shuffled(n);
    const long size = n / CLUSTERS;
    for (long cluster = 0; cluster < CLUSTERS; cluster++) {
        cycles(vertices + cluster * size, size, k);
        for (long links = 1 + below(k / 2); links > 0; links--) {
            const long u = vertices[cluster * size + below(size)];
            edge(u, vertices[(cluster + 1) % CLUSTERS * size + below(size)]);
        }
    }
    free(vertices);
}

static void dense(long n, long percent) {
    for (long u = 0; u < n; u++)
        for (long v = 0; v < u; v++)
            if (below(100) < percent)
                edge(u, v);
}

static long lattice(long side, long dimensions, bool wraps, long first) {
    long n = 1;
    for (long d = 0; d < dimensions; d++)
        n *= side;
    for (long v = 0; v < n; v++)
        for (long step = 1; step < n; step *= side) {
            if (v / step % side + 1 < side)
                edge(first + v, first + v + step);
            else if (wraps)
                edge(first + v, first + v - step * (side - 1));
        }
    return n;
}

static void grid(long side, long dimensions) {
    lattice(side, dimensions, false, 0);
}

static void torus(long side, long dimensions) {
    lattice(side, dimensions, true, 0);
}

// A heavy rim, and light spokes to two hubs in turn.
static void wheel(long n, long unused) {
    (void)unused;
    for (long v = 0; v < n; v++) {
        weighted_edge(2 + v, 2 + (v + 1) % n, n / 4);
        weighted_edge(v % 2, 2 + v, 2);
    }
    weighted_edge(0, 1, 2);
}

// Each vertex joined to its next k.
static void ring(long n, long k) {
    for (long v = 0; v < n; v++)
        for (long step = 1; step <= k; step++)
            edge(v, (v + step) % n);
}

// Preferential attachment that closes triangles; a new vertex brings up to k edges.
static void social(long n, long k) {
    long *name = shuffled(n), *ends = numbers(2 * n * k), *last_joined = numbers(n), count = 2;
    ends[1] = 1;
    edge(name[0], name[1]);
    for (long v = 2; v < n; v++) {
        const long known = count;
        for (long left = 1 + below(1 + below(k)), at = 0; left > 0; left--) {
            at = count > known && below(3) == 0 ? at ^ 1 : below(known);
            if (last_joined[ends[at]] == v)
                continue;
            last_joined[ends[at]] = v;
            edge(name[v], name[ends[at]]);
            ends[count++] = ends[at];
            ends[count++] = v;
        }
    }
    free(name);
    free(ends);
    free(last_joined);
}

// Each vertex cites k earlier ones, half of them recent.
static void citations(long n, long k) {
    long *name = shuffled(n);
    for (long v = 1; v < n; v++)
        for (long i = 0; i < k; i++)
            edge(name[v], name[below(2) ? below(v) : v - 1 - below(MIN(v, n / 50))]);
    free(name);
}

// From one face of a lattice to the opposite one.
static void flow_grid(long side, long dimensions) {
    const long cells = lattice(side, dimensions, false, 2);
    for (long i = 0; i < cells / side; i++) {
        weighted_edge(0, 2 + i, 4 * max_weight);
        weighted_edge(1, 1 + cells - i, 4 * max_weight);
    }
}

// k layers of n vertices, each with three random links to the next layer.
static void layers(long n, long k) {
    for (long i = 0; i < n; i++) {
        weighted_edge(0, 2 + i, 4 * max_weight);
        weighted_edge(2 + (k - 1) * n + i, 1, 4 * max_weight);
    }
    for (long v = 0; v < (k - 1) * n; v++)
        for (int link = 0; link < 3; link++)
            edge(2 + v, 2 + (v / n + 1) * n + below(n));
}

// n disjoint paths of n edges, beside one direct edge.
static void paths(long n, long unused) {
    (void)unused;
    weighted_edge(0, 1, 1);
    for (long path = 0, next = 2; path < n; path++)
        for (long i = 1, at = 0; i <= n; i++) {
            weighted_edge(at, i < n ? next : 1, 1);
            at = next;
            next += i < n;
        }
}

const struct family plain_families[] = {
    {"random", sparse},      {"regular", regular},
    {"clusters", clusters},  {"dense", dense},
    {"grid", grid},          {"torus", torus},
    {"wheel", wheel},        {"ring", ring},
    {"social", social},      {"dag", citations},
    {"flowgrid", flow_grid}, {"layers", layers},
    {"paths", paths},        {0},
};
