// Vertex cuts, against a search of all sets and against a flow for each pair.
#include "cut/vertex/vertex_cut.h"
#include "base/memory.h"
#include "support/check.h"
#include "support/networks.h"

enum {
    MOST_VERTICES = 40,
    UNCUTTABLE = 1 << 20
};

struct vertex_case {
    struct network network;
    uint64_t out[MOST_VERTICES]; // by vertex, a bit for each of its heads
    int weights[MOST_VERTICES];
    struct decimal decimals[MOST_VERTICES];
};

// Two dense clusters that overlap in a few vertices, so that the lightest cut is no neighbourhood.
static struct network overlapping_clusters(struct random *random, int most, bool directed) {
    const int n = (int)between(random, 6, most), shared = (int)between(random, 1, n / 4);
    const int split = (n - shared) / 2, shift = (int)between(random, 0, n);
    struct vertex_pair ends[MOST_VERTICES * MOST_VERTICES];
    static const amount_t zeros[MOST_VERTICES * MOST_VERTICES];
    const int64_t density = between(random, 4, 10);
    size_t count = 0;
    for (int u = 0; u < n; u++)
        for (int v = directed ? 0 : u; v < n; v++) {
            const bool is_shared =
                (u >= split && u < split + shared) || (v >= split && v < split + shared);
            if (u != v && (u >= split || v < split + shared) &&
                between(random, 1, is_shared ? 20 : 10) <= density)
                ends[count++] = (struct vertex_pair){(u + shift) % n, (v + shift) % n};
        }
    return make_network(n, count, ends, zeros, WIDTH_32, directed);
}

static struct vertex_case random_case(struct random *random, int most) {
    const bool directed = between(random, 0, 1);
    struct vertex_case made = {.network = between(random, 0, 1)
                                              ? random_network(random, most, directed)
                                              : overlapping_clusters(random, most, directed)};
    for (size_t edge = 0; edge < made.network.edge_count; edge++) {
        const struct vertex_pair ends = made.network.ends[edge];
        made.out[ends.from] |= 1ULL << ends.to;
        made.out[ends.to] |= directed ? 0 : 1ULL << ends.from;
    }
    const int64_t kind = between(random, 0, 3), unit = between(random, 0, 1) ? 1 : 1LL << 57;
    for (vertex_t v = 0; v < made.network.vertex_count; v++) {
        made.weights[v] = kind == 0 ? 1 : (int)between(random, kind != 1, kind == 2 ? 2 : 9);
        made.decimals[v] = (struct decimal){made.weights[v] * unit, 0};
        if (made.weights[v] == 9) {
            made.weights[v] = UNCUTTABLE;
            made.decimals[v] = (struct decimal){1, DECIMAL_INFINITE};
        }
    }
    return made;
}

static uint64_t reached_from(const struct vertex_case *made, vertex_t start, uint64_t removed) {
    uint64_t reached = 1ULL << start;
    for (uint64_t before = 0; before != reached;) {
        before = reached;
        for (uint64_t bits = reached; bits; bits &= bits - 1)
            reached |= made->out[__builtin_ctzll(bits)] & ~removed;
    }
    return reached;
}

// With `globally` false, the terminals are the vertices 0 and 1.
static bool parts(const struct vertex_case *made, bool globally, uint64_t removed) {
    const vertex_t n = made->network.vertex_count;
    if (!globally)
        return !(removed & 3) && !(reached_from(made, 0, removed) & 2);
    for (vertex_t v = 0; v < n; v++)
        if (!(removed >> v & 1) && (reached_from(made, v, removed) | removed) != (1ULL << n) - 1)
            return true;
    return false;
}

static int weight_of(const struct vertex_case *made, uint64_t set) {
    int weight = 0;
    for (; set; set &= set - 1)
        weight += made->weights[__builtin_ctzll(set)];
    return weight;
}

// Checks that the cut parts what it should, and returns its weight.
static int checked_weight(const struct vertex_case *made, bool globally) {
    bool removed[MOST_VERTICES];
    struct vertex_cut cut = {.removed = removed};
    const struct terminals terminals = {(vertex_t[]){0}, (vertex_t[]){1}, 1, 1};
    CHECK_OK(globally
                 ? global_vertex_cut(&made->network, made->decimals, NULL, &cut)
                 : terminal_vertex_cut(&made->network, &terminals, made->decimals, NULL, &cut));
    if (!cut.exists)
        return UNCUTTABLE;
    uint64_t set = 0;
    for (vertex_t v = 0; v < made->network.vertex_count; v++)
        set |= (uint64_t)removed[v] << v;
    CHECK(parts(made, globally, set) && weight_of(made, set) < UNCUTTABLE);
    for (uint64_t bits = set; bits && !globally; bits &= bits - 1)
        CHECK(!parts(made, false, set ^ (bits & -bits)));
    return weight_of(made, set);
}

static void no_set_is_lighter(struct random *random) {
    struct vertex_case made = random_case(random, 10);
    for (int globally = 0; globally < 2; globally++) {
        int least = UNCUTTABLE;
        for (uint64_t set = 0; set < 1ULL << made.network.vertex_count; set++)
            if (weight_of(&made, set) < least && parts(&made, globally, set))
                least = weight_of(&made, set);
        CHECK(checked_weight(&made, globally) == least);
    }
    network_free(&made.network);
}

static void no_pair_has_a_lighter_cut(struct random *random) {
    struct vertex_case made = random_case(random, MOST_VERTICES);
    const vertex_t n = made.network.vertex_count;
    const int found = checked_weight(&made, true);
    // A lighter cut would miss one of the first vertices that together weigh as much.
    for (vertex_t root = 0; root < n && weight_of(&made, (1ULL << root) - 1) < found; root++)
        for (vertex_t pair = 0; pair < (made.network.directed ? 2 * n : n); pair++) {
            const vertex_t ends[] = {pair < n ? root : pair - n, pair < n ? pair : root};
            if (ends[0] == ends[1] || made.out[ends[0]] >> ends[1] & 1)
                continue;
            bool removed[MOST_VERTICES];
            struct vertex_cut cut = {.removed = removed};
            CHECK_OK(terminal_vertex_cut(&made.network, &(struct terminals){ends, ends + 1, 1, 1},
                                         made.decimals, NULL, &cut));
            int weight = 0;
            for (vertex_t v = 0; v < n; v++)
                weight += removed[v] ? made.weights[v] : 0;
            CHECK(!cut.exists || weight >= found);
        }
    network_free(&made.network);
}

int main(void) {
    RUN(no_set_is_lighter, 2000);
    RUN(no_pair_has_a_lighter_cut, 200);
}
