// Usage: generate FAMILY SIZE PARAMETER MAX_WEIGHT SEED
// Writes a workload. Graphs are `U V W` lines over the vertices 1 to n, or `U V` where MAX_WEIGHT
// is 0; the flow families run from 1 to 2. The matrix families write SIZE x SIZE .npy files.
#include "base/random.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct random generator;
static long max_weight;

static long below(long bound) {
    return (long)random_below(&generator, bound);
}

static void weighted_edge(long u, long v, long weight) {
    printf("%ld %ld %ld\n", u + 1, v + 1, weight);
}

static void edge(long u, long v) {
    if (u != v && max_weight > 0)
        weighted_edge(u, v, 1 + below(max_weight));
    else if (u != v)
        printf("%ld %ld\n", u + 1, v + 1);
}

static long *numbers(long count) {
    long *array = calloc(count + 1, sizeof *array);
    if (!array)
        abort();
    return array;
}

static long *shuffled(long count) {
    long *order = numbers(count);
    for (long i = 0; i < count; i++) {
        const long other = below(i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    return order;
}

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
        weighted_edge(1, 2 + (k - 1) * n + i, 4 * max_weight);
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

// Reals between -1 and 1 where MAX_WEIGHT is 0, else integers up to it.
static void matrix(long n, long unused) {
    (void)unused;
    char header[119];
    snprintf(header, sizeof header,
             "{'descr': '<%c8', 'fortran_order': False, 'shape': (%ld, %ld), }",
             max_weight ? 'i' : 'f', n, n);
    fwrite("\x93NUMPY\1\0\x76\0", 1, 10, stdout);
    printf("%-117s\n", header);
    for (long i = 0; i < n * n; i++) {
        const double real = 2 * random_unit(&generator) - 1;
        const int64_t integer = below(max_weight + 1);
        fwrite(max_weight ? (const void *)&integer : (const void *)&real, 8, 1, stdout);
    }
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*write)(long size, long parameter);
    } families[] = {
        {"random", sparse}, {"regular", regular}, {"clusters", clusters},  {"dense", dense},
        {"grid", grid},     {"torus", torus},     {"wheel", wheel},        {"ring", ring},
        {"social", social}, {"dag", citations},   {"flowgrid", flow_grid}, {"layers", layers},
        {"paths", paths},   {"matrix", matrix},
    };
    for (size_t i = 0; argc == 6 && i < COUNT_OF(families); i++)
        if (strcmp(argv[1], families[i].name) == 0) {
            max_weight = strtol(argv[4], NULL, 10);
            generator = random_stream(strtoull(argv[5], NULL, 10), 0);
            families[i].write(strtol(argv[2], NULL, 10), strtol(argv[3], NULL, 10));
            return fclose(stdout) != 0;
        }
    fputs("usage: generate FAMILY SIZE PARAMETER MAX_WEIGHT SEED\n", stderr);
    return 2;
}
