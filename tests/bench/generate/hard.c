// Families on which one method or another falls off a cliff. SIZE is about the number of edges.
#include "families.h"

static long root(long value, double degree) {
    return (long)pow((double)value, 1 / degree);
}

static long log_uniform(double most) {
    return lround(pow(most, uniform()));
}

// A heavy path, or with a PARAMETER of 1 a tree, through light random edges (after Goldberg and
// Tsioutsiouliklis).
static void backbone(long m, long is_tree) {
    const long n = m / 5;
    long *name = shuffled(n);
    for (long v = 1; v < n; v++) {
        const long parent = is_tree ? below(v) : v - 1;
        weighted_edge(name[v], name[parent], between(1, 100000));
    }
    for (long i = n; i < m; i++) {
        const long u = below(n), v = below(n);
        weighted_edge(u, v, between(1, 100));
    }
    free(name);
}

// A random graph whose weights span six orders of magnitude, as in trade or traffic.
static void wide_weights(long m, long degree) {
    const long n = 2 * m / degree;
    for (long i = 0; i < m; i++) {
        const long v = (i + between(1, n - 1)) % n;
        weighted_edge(i % n, v, log_uniform(1e6));
    }
}

// The same weights on a grid.
static void wide_grid(long m, long unused) {
    (void)unused;
    const long side = root(m / 2, 2);
    for (long v = 0; v < side * side; v++) {
        if (v % side + 1 < side)
            weighted_edge(v, v + 1, log_uniform(1e6));
        if (v / side + 1 < side)
            weighted_edge(v, v + side, log_uniform(1e6));
    }
}

// A thinned grid of lanes, with a highway in every PARAMETER rows and columns.
static void roads(long m, long spacing) {
    const long side = root(m * 5 / 7, 2);
    for (long v = 0; v < side * side; v++)
        for (long down = 0; down < 2; down++) {
            const long along = down ? v / side : v % side, across = down ? v % side : v / side;
            const bool is_highway = across % spacing == 0;
            if (along + 1 == side || !(is_highway || !down || below(10) < 4))
                continue;
            const long capacity = log_uniform(30) * (is_highway ? 2000 : 100);
            weighted_edge(v, v + (down ? side : 1), capacity + below(100));
        }
}

// Jittered points of a grid, each joined to those within PARAMETER cells by a Gaussian kernel.
static void similarity(long m, long reach) {
    const long side = root(m / (2 * reach * (reach + 1)), 2), n = side * side;
    long *place = numbers(2 * n); // in thousandths of a cell
    for (long i = 0; i < 2 * n; i++)
        place[i] = 1000 * (i < n ? i % side : (i - n) / side) + below(2000);
    for (long v = 0; v < n; v++)
        for (long dy = 0; dy <= reach; dy++)
            for (long dx = dy ? -reach : 1; dx <= reach; dx++) {
                const long u = v + dy * side + dx;
                if (v % side + dx < 0 || v % side + dx >= side || u >= n)
                    continue;
                const double gap =
                    hypot((double)(place[u] - place[v]), (double)(place[n + u] - place[n + v]));
                weighted_edge(u, v, 1 + (long)(1e6 * exp(-2e-6 * gap * gap)));
            }
    free(place);
}

// Equal degrees, with one direction PARAMETER times as heavy as the other.
static void uneven_torus(long m, long heavy) {
    const long side = root(m / 2, 2);
    for (long v = 0; v < side * side; v++) {
        weighted_edge(v, v - v % side + (v + 1) % side, heavy);
        weighted_edge(v, (v + side) % (side * side), 1);
    }
}

// A weighted mean of four tours that differ by reversals of up to PARAMETER cities, as a TSP solver
// separates it.
static void tour_mixture(long m, long span) {
    static const long shares[] = {700, 200, 70, 30};
    const long n = m / 4;
    long *tour = shuffled(n);
    for (size_t round = 0; round < COUNT_OF(shares); round++) {
        for (long v = 0; v < n; v++)
            weighted_edge(tour[v], tour[(v + 1) % n], shares[round]);
        for (long i = 0; i < n / 2; i++)
            for (long left = below(n - span), right = left + between(1, span - 1); left < right;) {
                const long city = tour[left];
                tour[left++] = tour[right];
                tour[right--] = city;
            }
    }
    free(tour);
}

// A ring of weight PARAMETER, with light chords.
static void double_cycle(long m, long heavy) {
    for (long n = m / 2, v = 0; v < n; v++) {
        weighted_edge(v, (v + 1) % n, heavy);
        weighted_edge(v, (v + 2) % n, 1);
    }
}

static void both_ways(long u, long v, long weight) {
    weighted_edge(u, v, weight);
    weighted_edge(v, u, weight);
}

// PARAMETER square frames, each matched at random to the next (after Goldfarb and Grigoriadis).
static void frames(long m, long count) {
    const long side = root(m / 5 / count, 2), size = side * side, n = size * count;
    long *name = numbers(n);
    for (long v = 1; v < n; v++)
        name[v] = v + 1 < n ? v + 1 : 1;
    for (long first = 0; first < n; first += size) {
        long *next = shuffled(size);
        for (long at = 0, v = first; at < size; at++, v++) {
            if (at % side + 1 < side)
                both_ways(name[v], name[v + 1], 10000 * size);
            if (at / side + 1 < side)
                both_ways(name[v], name[v + side], 10000 * size);
            if (first + size < n)
                weighted_edge(name[v], name[first + size + next[at]], between(1, 10000));
        }
        free(next);
    }
    free(name);
}

// Foreground against background in a noisy picture or volume of PARAMETER dimensions.
static void segmentation(long m, long dimensions) {
    const long side = root(m / (2 * dimensions + 1), (double)dimensions);
    const long n = side * side * (dimensions > 2 ? side : 1);
    long *shade = numbers(n); // in hundredths
    for (long v = 0; v < n; v++) {
        const long row = v / side % side, layer = v / side / side;
        const double x = (double)(v % side), y = (double)row, z = (double)layer;
        const double waves = sin((23 * x + 7 * y + 11 * z) / (double)side) +
                             sin((19 * y - 9 * x - 5 * z) / (double)side) +
                             sin((13 * x - 17 * y + 21 * z) / (double)side);
        shade[v] = lround(30 * tanh(2 * waves)) + between(-100, 100);
        weighted_edge(shade[v] > 0 ? 0 : 2 + v, shade[v] > 0 ? 2 + v : 1, 1 + labs(shade[v]));
    }
    for (long v = 0; v < n; v++)
        for (long step = 1; step < n; step *= side)
            if (v / step % side + 1 < side) {
                const double gap = (double)(shade[v] - shade[v + step]) / 100;
                both_ways(2 + v, 2 + v + step, 20 + (long)(200 * exp(-gap * gap)));
            }
    free(shade);
}

// Bipartite matching, with PARAMETER choices for each left vertex.
static void matching(long m, long choices) {
    for (long n = m / (choices + 2), v = 0; v < n; v++) {
        weighted_edge(0, 2 + v, 1);
        weighted_edge(2 + n + v, 1, 1);
        for (long i = 0; i < choices; i++)
            weighted_edge(2 + v, 2 + n + below(n), 1);
    }
}

// Each paper cites PARAMETER others: half of them recent, and half in proportion to their fame.
static void citations(long m, long count) {
    const long n = m / count;
    long *name = shuffled(n), *cited = numbers(m), known = 1;
    for (long v = 1; v < n; v++)
        for (long i = 0; i < count; i++) {
            const long u = below(2) ? cited[below(known)] : v - 1 - below(MIN(v, n / 20));
            edge(name[v], name[u]);
            cited[known++] = u;
        }
    free(name);
    free(cited);
}

// A history of PARAMETER branches that merge now and then.
static void commits(long m, long branches) {
    const long n = m * 4 / 5;
    long *name = shuffled(n), *tip = numbers(branches);
    for (long v = 1; v < n; v++) {
        const long branch = below(branches);
        edge(name[v], name[tip[branch]]);
        if (below(4) == 0)
            edge(name[v], name[tip[below(branches)]]);
        tip[branch] = v;
    }
    free(name);
    free(tip);
}

// Each depends on about PARAMETER others, mostly on a popular few.
static void packages(long m, long count) {
    const long n = m / count;
    long *name = shuffled(n);
    for (long v = 1; v < n; v++)
        for (long left = between(1, 2 * count - 1); left > 0; left--)
            edge(name[v], name[(long)((double)v * pow(uniform(), 4))]);
    free(name);
}

const struct family hard_families[] = {
    {"backbone", backbone},
    {"wide-weights", wide_weights},
    {"wide-grid", wide_grid},
    {"roads", roads},
    {"similarity", similarity},
    {"uneven-torus", uneven_torus},
    {"tour-mixture", tour_mixture},
    {"double-cycle", double_cycle},
    {"frames", frames},
    {"segmentation", segmentation},
    {"matching", matching},
    {"citations", citations},
    {"commits", commits},
    {"packages", packages},
    {0},
};
