// Path maxima by Komlos's algorithm (Linear verification for spanning trees, 1985) on King's
// Boruvka tree, with sets of levels held in words as by Hagerup (An even simpler linear-time
// algorithm for verifying minimum spanning trees, 2009).
//
// An edge asks, at each of its ends, for the heaviest node from that leaf up to the level at which
// the two ends part. A node's `asked` holds the top levels of the questions that pass through it. A
// walk down the tree carries the set of levels whose nodes answer those questions. These nodes get
// lighter towards the leaf, so a binary search finds the ones that the next node displaces. Komlos
// shows that all the searches take O(n log((m + n) / n)) comparisons, which is O(n + m); all else
// is constant time for each node and edge.
#include "forest/methods/kkt/path_maxima.h"

#include "base/memory.h"
#include "base/threads.h"
#include "forest/methods/kkt/boruvka_tree.h"

typedef uint32_t level_set;

enum {
    ASKING_GRAIN = 1 << 14,
    BATCH_EDGES = 64
};

struct verification {
    const struct minor *graph;
    struct boruvka_tree tree;
    _Atomic level_set *asked; // for each node
    // A leaf's answers lie together, in the order of the levels in its `asked`.
    uint32_t *first_answer;
    edge_rank *answers;
    edge_rank ancestors[MOST_TREE_LEVELS]; // of the node that the walk is at, by level
};

static inline level_set levels_below(unsigned level) {
    return ((level_set)1 << level) - 1;
}

static inline unsigned lowest_level(level_set levels) {
    return (unsigned)__builtin_ctz(levels);
}

static inline unsigned highest_level(level_set levels) {
    return MOST_TREE_LEVELS - 1 - (unsigned)__builtin_clz(levels);
}

// The level of the set that has `index` others below it, in five steps.
static unsigned select_level(level_set levels, unsigned index) {
    unsigned level = 0;
    for (unsigned step = MOST_TREE_LEVELS / 2; step > 0; step /= 2)
        if (bit_count(levels & levels_below(level + step)) <= index)
            level += step;
    return level;
}

// The levels of `maxima` that answer some question: each is the highest at or below an asked level.
// The questions sink through the levels outside `maxima` by doubling, in five steps.
static level_set answering_levels(level_set maxima, level_set asked) {
    level_set passable = ~maxima >> 1;
    for (unsigned step = 1; step < MOST_TREE_LEVELS; step *= 2) {
        asked |= asked >> step & passable;
        passable &= passable >> step;
    }
    return asked & maxima;
}

static inline level_set asked_at(const struct verification *work, uint32_t node) {
    return atomic_load_explicit(&work->asked[node], memory_order_relaxed);
}

static inline void ask(struct verification *work, uint32_t node, level_set levels) {
    if (levels & ~asked_at(work, node))
        atomic_fetch_or_explicit(&work->asked[node], levels, memory_order_relaxed);
}

static void ask_for_edges(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct verification *work = context;
    const struct keyed *edges = work->graph->edges;
    const struct leaf_code *codes = work->tree.codes;
    for (size_t at = begin; at < end; at++) {
        prefetch_ends(edges, at, end, codes, sizeof *codes);
        const vertex_t from = edge_from(edges[at]), to = edge_to(edges[at]);
        const level_set top = (level_set)1 << parting_level(codes[from], codes[to]);
        ask(work, from, top);
        ask(work, to, top);
    }
}

static void pass_questions_up(struct verification *work) {
    const struct boruvka_tree *tree = &work->tree;
    for (unsigned level = 0; level < tree->height; level++)
        for (uint32_t node = tree->level_starts[level]; node < tree->level_starts[level + 1];
             node++)
            ask(work, tree->nodes[node].parent, asked_at(work, node) & ~levels_below(level + 1));
}

// Removes from `maxima` the levels whose nodes are lighter than `rank`, which are its lowest.
static level_set outweighing(const struct verification *work, level_set maxima, edge_rank rank) {
    unsigned low = 0, high = bit_count(maxima);
    level_set kept = 0;
    while (low < high) {
        const unsigned middle = (low + high) / 2, level = select_level(maxima, middle);
        if (work->ancestors[level] < rank) {
            low = middle + 1;
        } else {
            high = middle;
            kept = maxima & ~levels_below(level);
        }
    }
    return kept;
}

static void answer_at_leaf(struct verification *work, vertex_t leaf, level_set maxima) {
    edge_rank *answer = work->answers + work->first_answer[leaf];
    for (level_set asked = asked_at(work, leaf); asked; asked &= asked - 1) {
        const level_set within = maxima & levels_below(lowest_level(asked) + 1);
        *answer++ = work->ancestors[highest_level(within)];
    }
}

// `maxima` answer the questions that pass through `parent`. The depth is the tree's height.
static void walk_down(struct verification *work, uint32_t parent, unsigned parent_level,
                      level_set maxima) {
    if (parent_level == 0) {
        answer_at_leaf(work, parent, maxima);
        return;
    }
    const struct tree_node *nodes = work->tree.nodes;
    const unsigned level = parent_level - 1;
    for (uint32_t node = nodes[parent].first_child; node != NO_VERTEX;
         node = nodes[node].next_sibling) {
        const level_set inherited = answering_levels(maxima, asked_at(work, node));
        const level_set heavier = outweighing(work, inherited, nodes[node].rank);
        work->ancestors[level] = nodes[node].rank;
        walk_down(work, node, level, heavier | (level_set)1 << level);
    }
}

static inline const edge_rank *fetch_answer(const struct verification *work, vertex_t leaf,
                                            unsigned top) {
    const unsigned earlier = bit_count(asked_at(work, leaf) & levels_below(top));
    const edge_rank *answer = &work->answers[work->first_answer[leaf] + earlier];
    __builtin_prefetch(answer);
    return answer;
}

// The answers for a batch of edges are all requested from memory before any is looked at.
static size_t keep_light_edges(const void *context, size_t begin, size_t end) {
    const struct verification *work = context;
    const struct minor graph = *work->graph;
    const struct leaf_code *codes = work->tree.codes;
    size_t kept = begin;
    for (size_t first = begin; first < end; first += BATCH_EDGES) {
        const size_t count = MIN(end - first, (size_t)BATCH_EDGES);
        const edge_rank *at_from[BATCH_EDGES], *at_to[BATCH_EDGES];
        for (size_t i = 0; i < count; i++) {
            prefetch_ends(graph.edges, first + i, end, codes, sizeof *codes);
            const struct keyed edge = graph.edges[first + i];
            const unsigned top = parting_level(codes[edge_from(edge)], codes[edge_to(edge)]);
            at_from[i] = fetch_answer(work, edge_from(edge), top);
            at_to[i] = fetch_answer(work, edge_to(edge), top);
        }
        for (size_t i = 0; i < count; i++) {
            const edge_rank rank = rank_of(graph.edges[first + i].key, graph.origins[first + i]);
            const unsigned light_ends = (unsigned)(rank <= *at_from[i]) + (rank <= *at_to[i]);
            if (light_ends > 0) {
                graph.edges[kept] = graph.edges[first + i];
                graph.origins[kept++] = graph.origins[first + i];
            }
        }
    }
    return kept - begin;
}

static enum status answer_questions(struct verification *work, struct pool *pool) {
    const struct minor *graph = work->graph;
    const uint32_t root = work->tree.level_starts[work->tree.height];
    work->asked = pool_zeroed(pool, (size_t)root + 1, sizeof *work->asked);
    work->first_answer = pool_array(pool, graph->vertex_count, sizeof *work->first_answer);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    parallel_ranges(graph->count, ASKING_GRAIN, ask_for_edges, work);
    pass_questions_up(work);

    uint32_t answer_count = 0;
    for (vertex_t leaf = 0; leaf < graph->vertex_count; leaf++) {
        work->first_answer[leaf] = answer_count;
        answer_count += bit_count(asked_at(work, leaf));
    }
    work->answers = pool_array(pool, answer_count, sizeof *work->answers);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    walk_down(work, root, work->tree.height, 0);
    return STATUS_OK;
}

enum status drop_heavy_edges(struct minor *graph, struct minor *forest) {
    struct pool pool = {0};
    struct verification work = {.graph = graph};
    enum status status = boruvka_tree_build(&work.tree, forest);
    if (status == STATUS_OK)
        status = answer_questions(&work, &pool);
    if (status == STATUS_OK)
        graph->count =
            filter_edges(graph->edges, graph->origins, graph->count, keep_light_edges, &work);
    boruvka_tree_free(&work.tree);
    pool_release(&pool);
    return status;
}
