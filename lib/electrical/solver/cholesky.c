// Approximate Gaussian elimination (Kyng and Sachdeva, 2016), with the sampling of Gao, Kyng and
// Spielman (2023).
//
// Eliminating a node joins all its neighbours to each other. Here a random tree stands in for that
// clique: it has the same expected value, keeps the graph connected, and reuses the node's own
// edges. Nothing is ever subtracted, so conductances may be any number of magnitudes apart.
//
// Nodes go in sweeps, each taking those of at most the mean degree. The early stages cut the node
// numbers into ranges and take only nodes with all their neighbours in one range, so that ranges
// run in parallel and in cache. The factor has O(m log n) entries.
#include "electrical/solver/cholesky.h"

#include "base/random.h"
#include "base/threads.h"

enum {
    FIRST_RANGE_BITS = 13,
    RANGE_BITS_STEP = 3,
    LEAST_DEGREE_TO_PREFETCH = 8,
    PREFETCHED_STARS = 16,
};

#define NO_END UINT32_MAX

// End e of edge k has the number 2k + e.
struct fill_edge {
    float conductance;    // 0 once the edge is gone
    vertex_t nodes;       // the exclusive or of both
    uint32_t next_end[2]; // at the same node
};

struct fill_node {
    double grounding; // conductance to the terminals
    uint32_t first_end;
    uint32_t degree;
    uint32_t ray;       // its place in the star being gathered, if it is there
    uint8_t range_bits; // of the least range that holds its neighbours
    bool eliminated;
};

// One neighbour of the node being eliminated.
struct ray {
    double conductance;
    double heavier; // the conductance of all later rays
    vertex_t node;
    uint32_t end; // at the centre
};

struct elimination {
    const struct circuit *circuit;
    struct fill_edge *edges;
    struct fill_node *nodes;
    vertex_t *waiting; // scratch, for each range
    uint64_t seed;
    struct panel *panels; // of this stage
    unsigned range_bits;
    atomic_bool failed;
};

// The work on one range.
struct range_sweeper {
    struct fill_edge *edges;
    struct fill_node *nodes;
    struct panel panel;
    struct random random;
    struct ray *rays;
    size_t ray_room;
    uint32_t most_degree; // in this sweep
};

static void add_end(struct fill_edge *edges, struct fill_node *nodes, uint32_t end, vertex_t node) {
    edges[end / 2].next_end[end % 2] = nodes[node].first_end;
    nodes[node].first_end = end;
    nodes[node].degree++;
}

static void copy_circuit(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct elimination *work = context;
    const struct circuit *circuit = work->circuit;
    for (vertex_t v = (vertex_t)begin; v < end; v++) {
        struct fill_node *node = &work->nodes[v];
        *node = (struct fill_node){.first_end = NO_END, .eliminated = v < FIRST_INNER_NODE};
        vertex_t differing = 0;
        for (uint32_t at = circuit->first[v]; !node->eliminated && at < circuit->first[v + 1];
             at++) {
            const struct link link = circuit->links[at];
            if (link.node < FIRST_INNER_NODE) {
                node->grounding += link.conductance;
                continue;
            }
            add_end(work->edges, work->nodes, circuit->link_wires[at], v);
            if (v < link.node) {
                work->edges[circuit->link_wires[at] / 2].conductance = link.conductance;
                work->edges[circuit->link_wires[at] / 2].nodes = v ^ link.node;
            }
            differing |= v ^ link.node;
        }
        node->range_bits = (uint8_t)bit_length(differing);
    }
}

// Lists the node's neighbours, merging parallel edges, and returns how many there are.
static uint32_t gather_star(struct range_sweeper *sweeper, vertex_t centre) {
    struct ray *rays = sweeper->rays;
    uint32_t count = 0;
    for (uint32_t end = sweeper->nodes[centre].first_end; end != NO_END;
         end = sweeper->edges[end / 2].next_end[end % 2]) {
        struct fill_edge *edge = &sweeper->edges[end / 2];
        if (edge->conductance == 0)
            continue;
        const vertex_t other = edge->nodes ^ centre;
        struct fill_node *node = &sweeper->nodes[other];
        if (node->ray < count && rays[node->ray].node == other) {
            rays[node->ray].conductance += edge->conductance;
            edge->conductance = 0;
            node->degree--;
        } else {
            node->ray = count;
            rays[count++] = (struct ray){edge->conductance, 0, other, end};
        }
    }
    return count;
}

// Shell's sort, lightest first; nearly all stars need only its last pass.
static void sort_rays(struct ray *rays, uint32_t count) {
    uint32_t step = 1;
    while (step < count / 9)
        step = 3 * step + 1;
    for (; step > 0; step /= 3)
        for (uint32_t at = step; at < count; at++) {
            const struct ray ray = rays[at];
            uint32_t to = at;
            for (; to >= step && rays[to - step].conductance > ray.conductance; to -= step)
                rays[to] = rays[to - step];
            rays[to] = ray;
        }
}

// A ray after `at`, drawn in proportion to conductance.
static uint32_t draw_heavier(struct range_sweeper *sweeper, uint32_t at, uint32_t count) {
    const struct ray *rays = sweeper->rays;
    const double target = random_unit(&sweeper->random) * rays[at].heavier;
    uint32_t low = at + 1;
    for (uint32_t span = count - low; span > 1; span -= span / 2)
        low += rays[low + span / 2 - 1].heavier > target ? span / 2 : 0;
    return low;
}

// Moves the central end of each ray to a heavier neighbour; the heaviest ray goes.
static void join_neighbours(struct range_sweeper *sweeper, uint32_t count, double resistance) {
    const struct ray *rays = sweeper->rays;
    for (uint32_t at = 0; at < count; at++) {
        struct fill_edge *edge = &sweeper->edges[rays[at].end / 2];
        edge->conductance = (float)(rays[at].conductance * resistance * rays[at].heavier);
        if (edge->conductance > 0) {
            const vertex_t partner = rays[draw_heavier(sweeper, at, count)].node;
            edge->nodes = rays[at].node ^ partner;
            add_end(sweeper->edges, sweeper->nodes, rays[at].end, partner);
        } else {
            sweeper->nodes[rays[at].node].degree--;
        }
    }
}

static bool make_room(struct range_sweeper *sweeper, size_t degree) {
    struct panel *panel = &sweeper->panel;
    return memory_reserve(&sweeper->rays, &sweeper->ray_room, degree, sizeof *sweeper->rays) &&
           memory_reserve(&panel->shares, &panel->share_room, panel->share_count + degree,
                          sizeof *panel->shares) &&
           memory_reserve(&panel->columns, &panel->column_room, panel->column_count + 1,
                          sizeof *panel->columns);
}

static void eliminate(struct range_sweeper *sweeper, vertex_t centre) {
    struct panel *panel = &sweeper->panel;
    struct ray *rays = sweeper->rays;
    const uint32_t count = gather_star(sweeper, centre);
    sort_rays(rays, count);
    double total = 0;
    for (uint32_t at = count; at-- > 0;) {
        rays[at].heavier = total;
        total += rays[at].conductance;
    }
    const double grounding = sweeper->nodes[centre].grounding;
    const double resistance = total + grounding > 0 ? 1 / (total + grounding) : 0;
    double parts = 0;
    for (uint32_t at = 0; at < count; at++) {
        const float part = (float)(rays[at].conductance / total);
        panel->shares[panel->share_count++] = (struct share){rays[at].node, part};
        parts += part;
        sweeper->nodes[rays[at].node].grounding += rays[at].conductance * resistance * grounding;
    }
    panel->columns[panel->column_count++] =
        (struct factor_column){centre, count, resistance, count ? total * resistance / parts : 0};
    join_neighbours(sweeper, count, resistance);
    sweeper->nodes[centre].eliminated = true;
}

static uint32_t mean_degree(const struct fill_node *nodes, const vertex_t *waiting, size_t count) {
    uint64_t total = 0;
    for (size_t at = 0; at < count; at++)
        total += nodes[waiting[at]].degree;
    return (uint32_t)divide_up(total, count);
}

static bool is_due(const struct range_sweeper *sweeper, vertex_t v) {
    return sweeper->nodes[v].degree <= sweeper->most_degree;
}

// Walks the lists of the next few nodes that are due side by side, so that their cache misses
// overlap. Returns how far it looked.
static size_t prefetch_stars(const struct range_sweeper *sweeper, const vertex_t *waiting,
                             size_t at, size_t count) {
    uint32_t ends[PREFETCHED_STARS];
    size_t open = 0;
    for (; at < count && open < PREFETCHED_STARS; at++)
        if (is_due(sweeper, waiting[at]))
            ends[open++] = sweeper->nodes[waiting[at]].first_end;
    while (open > 0) {
        size_t kept = 0;
        for (size_t star = 0; star < open; star++) {
            if (ends[star] == NO_END)
                continue;
            const uint32_t next = sweeper->edges[ends[star] / 2].next_end[ends[star] % 2];
            __builtin_prefetch(&sweeper->edges[next == NO_END ? 0 : next / 2]);
            ends[kept++] = next;
        }
        open = kept;
    }
    return at;
}

// Sweeps until all the waiting nodes are gone.
static bool sweep_range(struct range_sweeper *sweeper, vertex_t *waiting, size_t count) {
    while (count > 0) {
        sweeper->most_degree = mean_degree(sweeper->nodes, waiting, count);
        size_t kept = 0, prefetched = sweeper->most_degree < LEAST_DEGREE_TO_PREFETCH ? count : 0;
        for (size_t at = 0; at < count; at++) {
            const vertex_t v = waiting[at];
            if (at == prefetched)
                prefetched = prefetch_stars(sweeper, waiting, at, count);
            if (!is_due(sweeper, v))
                waiting[kept++] = v;
            else if (make_room(sweeper, sweeper->nodes[v].degree))
                eliminate(sweeper, v);
            else
                return false;
        }
        count = kept;
    }
    return true;
}

static void eliminate_range(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    struct elimination *work = context;
    struct panel *panel = &work->panels[begin >> work->range_bits];
    struct range_sweeper sweeper = {work->edges, work->nodes, *panel,
                                    .random = random_stream(work->seed, begin + work->range_bits)};
    sweeper.panel.column_count = sweeper.panel.share_count = 0;
    vertex_t *waiting = work->waiting + begin;
    size_t count = 0;
    for (size_t v = begin; v < end; v++)
        if (!work->nodes[v].eliminated && work->nodes[v].range_bits <= work->range_bits)
            waiting[count++] = (vertex_t)v;
    if (!sweep_range(&sweeper, waiting, count))
        atomic_store(&work->failed, true);
    memory_free(sweeper.rays);
    *panel = sweeper.panel;
}

static unsigned stage_bits(unsigned stage) {
    return FIRST_RANGE_BITS + RANGE_BITS_STEP * stage;
}

static bool lay_out_stages(vertex_t node_count, struct cholesky *factor) {
    unsigned stages = 0;
    for (size_t ranges = SIZE_MAX; ranges > 1; stages++) {
        ranges = divide_up(node_count, (size_t)1 << stage_bits(stages));
        factor->first_panel[stages + 1] = factor->first_panel[stages] + ranges;
    }
    factor->panels = memory_zeroed(factor->first_panel[stages], sizeof *factor->panels);
    factor->stage_count = factor->panels ? stages : 0;
    return factor->panels;
}

static bool run_stages(struct elimination *work, struct cholesky *factor) {
    const vertex_t node_count = work->circuit->node_count;
    parallel_ranges(node_count, (size_t)1 << FIRST_RANGE_BITS, copy_circuit, work);
    for (unsigned stage = 0; stage < factor->stage_count && !atomic_load(&work->failed); stage++) {
        work->panels = factor->panels + factor->first_panel[stage];
        work->range_bits = stage_bits(stage);
        parallel_ranges(node_count, (size_t)1 << work->range_bits, eliminate_range, work);
    }
    return !atomic_load(&work->failed);
}

enum status cholesky_factor(const struct circuit *circuit, uint64_t seed, struct cholesky *factor) {
    if (!factor->panels && !lay_out_stages(circuit->node_count, factor))
        return STATUS_NO_MEMORY;
    struct pool pool = {0};
    struct elimination work = {.circuit = circuit, .seed = seed};
    work.edges = pool_array(&pool, circuit->wire_count, sizeof *work.edges);
    work.nodes = pool_array(&pool, circuit->node_count, sizeof *work.nodes);
    work.waiting = pool_array(&pool, circuit->node_count, sizeof *work.waiting);
    const bool done = !pool.failed && run_stages(&work, factor);
    pool_release(&pool);
    return done ? STATUS_OK : STATUS_NO_MEMORY;
}

void cholesky_free(struct cholesky *factor) {
    for (size_t panel = 0; panel < factor->first_panel[factor->stage_count]; panel++) {
        memory_free(factor->panels[panel].columns);
        memory_free(factor->panels[panel].shares);
    }
    memory_free(factor->panels);
    *factor = (struct cholesky){0};
}
