// After Nagamochi, Nakao and Ibaraki (2000). No edge joins opposite corners of two crossing minimum
// cuts, so the cuts between neighbours are nested, and part the vertices into a chain of blocks.
// The first block is what the source reaches in the residual graph, and the others are the strong
// components of what cannot reach the sink. Any further minimum cut lies inside one block, or is a
// run of blocks that are each a minimum cut and are joined by half of one: a cycle of the cactus.
// The cost is that of the blocks' edges, and of a probe from each of their neighbours.
#include "cut/cactus/cactus_chain.h"

#include "cut/sink/gather.h"
#include "graph/capacities/capacity.h"
#include "graph/strong_components.h"

#include <string.h>

enum {
    // A piece has stalled if it has lost less than this share of its parent.
    STALL_DIVISOR = 4
};

static vertex_t seal_reached(struct cactus_split *split, vertex_t count) {
    for (vertex_t i = 0; i < split->sink.search.reached_count; i++) {
        sink_seal(&split->sink, split->sink.search.reached[i]);
        split->members[count++] = split->sink.search.reached[i];
    }
    return count;
}

// Extends the members to the greatest side of a minimum cut, and returns their number. A probe that
// succeeds has drawn deficit near, so a long way to the sink is not searched again and again.
static vertex_t add_cut_off_vertices(struct cactus_split *split, vertex_t count) {
    struct growing_sink *sink = &split->sink;
    for (vertex_t i = 0; i < count; i++) {
        const vertex_t member = split->members[i];
        for (uint32_t arc = sink->graph.first[member]; arc < sink->graph.first[member + 1]; arc++) {
            const vertex_t other = sink->graph.neighbours[arc].vertex;
            if (!sink_is_sealed(sink, other) && !sink_gather(sink, other, 1))
                count = seal_reached(split, count);
        }
    }
    return count;
}

// Adds the postponed vertices that have half their degree attached to the members, whose cut then
// weighs the same, and returns the members' new number.
static vertex_t add_postponed_vertices(struct cactus_split *split, vertex_t count) {
    const struct growing_sink *sink = &split->sink;
    for (int sign = -1; sign <= 1; sign += 2) // the second pass restores the slack
        for (vertex_t i = 0; i < count; i++) {
            const vertex_t member = split->members[i];
            for (uint32_t arc = sink->graph.first[member]; arc < sink->graph.first[member + 1];
                 arc++) {
                const vertex_t other = sink->graph.neighbours[arc].vertex;
                if (split->postponed[other] != NOT_POSTPONED &&
                    (sink->slack[other] += sign * sink_edge_capacity(sink, arc)) <= 0 && sign < 0) {
                    split->postponed[other] = NOT_POSTPONED;
                    split->members[count++] = other;
                }
            }
        }
    return count;
}

static size_t arcs_at(const struct adjacency *graph, const vertex_t *members, vertex_t count) {
    size_t arcs = 0;
    for (vertex_t i = 0; i < count; i++)
        arcs += graph->first[members[i] + 1] - graph->first[members[i]];
    return arcs;
}

// The residual arcs among the members, which are all in one block.
static enum status copy_residual(const struct cactus_split *split, const vertex_t *members,
                                 vertex_t count, struct digraph *residual) {
    const struct adjacency *graph = &split->sink.graph;
    TRY(digraph_allocate(count, arcs_at(graph, members, count), residual));
    for (vertex_t i = 0; i < count; i++)
        split->index[members[i]] = i;
    uint32_t copied = 0;
    for (vertex_t i = 0; i < count; i++) {
        for (uint32_t arc = graph->first[members[i]]; arc < graph->first[members[i] + 1]; arc++) {
            const struct neighbour next = graph->neighbours[arc];
            if (next.capacity > 0 && split->block[next.vertex] == split->block[members[i]])
                residual->heads[copied++] = split->index[next.vertex];
        }
        residual->first[i + 1] = copied;
    }
    return STATUS_OK;
}

static void start_block(struct cactus_split *split, const vertex_t *members, vertex_t count) {
    split->block_count++;
    for (vertex_t i = 0; i < count; i++)
        split->block[members[i]] = split->block_count;
}

// Gives each strong component a block, and sorts the members by block.
static enum status part_into_blocks(struct cactus_split *split, vertex_t *members, vertex_t count) {
    start_block(split, members, count);
    if (count < 2)
        return STATUS_OK;
    struct digraph residual;
    TRY(copy_residual(split, members, count, &residual));
    vertex_t *component = split->index, component_count = 0;
    const enum status status = strong_components(&residual, component, &component_count);
    if (status == STATUS_OK) {
        uint32_t *next = residual.first;
        vertex_t *sorted = split->sink.search.reached;
        memset(next, 0, (component_count + 1) * sizeof *next);
        for (vertex_t i = 0; i < count; i++)
            next[component[i] + 1]++;
        for (vertex_t k = 0; k < component_count; k++)
            next[k + 1] += next[k];
        for (vertex_t i = 0; i < count; i++) {
            split->block[members[i]] += component[i];
            sorted[next[component[i]]++] = members[i];
        }
        memcpy(members, sorted, count * sizeof *members);
        split->block_count += component_count - 1;
    }
    digraph_free(&residual);
    return status;
}

// Copies the edges at a block's members, whose vertices in the piece are in split->index.
static void copy_edges(const struct cactus_split *split, const vertex_t *members, vertex_t count,
                       struct network *network) {
    const struct adjacency *graph = &split->sink.graph;
    capacity_t *capacities = network->capacities;
    for (vertex_t i = 0; i < count; i++) {
        const vertex_t member = members[i], from = split->index[member];
        for (uint32_t arc = graph->first[member]; arc < graph->first[member + 1]; arc++) {
            const vertex_t other = graph->neighbours[arc].vertex;
            const vertex_t to =
                split->block[other] == split->block[member] ? split->index[other] : 0;
            if (to < from && split->block[other] != PEELED) {
                network->ends[network->edge_count] = (struct vertex_pair){to, from};
                capacities[network->edge_count++] = sink_edge_capacity(&split->sink, arc);
            }
        }
    }
}

// The members become the vertices from 1 of a new piece, whose vertex 0 lies in `outer_node`.
static enum status add_piece(struct cactus_split *split, const vertex_t *members, vertex_t count,
                             uint32_t outer_node) {
    struct cactus_work *work = split->work;
    if (!memory_reserve(&work->pending, &work->pending_capacity, work->pending_count + 1,
                        sizeof *work->pending))
        return STATUS_NO_MEMORY;
    const vertex_t parent_count = split->sink.graph.vertex_count;
    const bool stalled = count > parent_count - parent_count / STALL_DIVISOR;
    struct cactus_piece *piece = &work->pending[work->pending_count++];
    *piece = (struct cactus_piece){.network = {.vertex_count = count + 1},
                                   .stalls = stalled ? split->piece->stalls + 1 : 0};
    const size_t most_edges = arcs_at(&split->sink.graph, members, count);
    piece->network.ends = memory_array(most_edges, sizeof *piece->network.ends);
    piece->network.capacities = memory_array(most_edges, sizeof(capacity_t));
    piece->node = memory_array((size_t)count + 1, sizeof *piece->node);
    if (!piece->network.ends || !piece->network.capacities || !piece->node)
        return STATUS_NO_MEMORY;
    piece->node[0] = outer_node;
    for (vertex_t i = 0; i < count; i++) {
        split->index[members[i]] = i + 1;
        piece->node[i + 1] = split->piece->node[members[i]];
    }
    copy_edges(split, members, count, &piece->network);
    return STATUS_OK;
}

struct block_border {
    capacity_t whole, with_previous;
};

static struct block_border measure_border(const struct cactus_split *split, const vertex_t *members,
                                          vertex_t count) {
    const struct adjacency *graph = &split->sink.graph;
    const uint32_t own = split->block[members[0]];
    struct block_border border = {0, 0};
    for (vertex_t i = 0; i < count; i++)
        for (uint32_t arc = graph->first[members[i]]; arc < graph->first[members[i] + 1]; arc++) {
            const uint32_t block = split->block[graph->neighbours[arc].vertex];
            if (block == own || block == PEELED)
                continue;
            const capacity_t capacity = sink_edge_capacity(&split->sink, arc);
            border.whole += capacity;
            border.with_previous += block == own - 1 ? capacity : 0;
        }
    return border;
}

// Leads the cactus from the node `tip` through the blocks after the first, to the root.
static enum status link_blocks(struct cactus_split *split, uint32_t tip, const vertex_t *members,
                               vertex_t count) {
    struct cactus *cactus = &split->work->cactus;
    bool tip_is_cycle = false;
    for (vertex_t size; count > 0; members += size, count -= size) {
        for (size = 1; size < count && split->block[members[size]] == split->block[*members];)
            size++;
        const uint32_t node =
            size == 1 ? split->piece->node[*members] : cactus_add_node(cactus, false);
        if (size > 1)
            TRY(add_piece(split, members, size, node));
        const struct block_border border = measure_border(split, members, size);
        const bool on_cycle = border.whole == split->work->value;
        if (on_cycle && !(tip_is_cycle && 2 * border.with_previous == split->work->value)) {
            const uint32_t cycle = cactus_add_node(cactus, true);
            cactus_link(cactus, tip, cycle);
            tip = cycle;
        }
        cactus_link(cactus, tip, node);
        tip = on_cycle ? tip : node;
        tip_is_cycle = on_cycle;
    }
    cactus_link(cactus, tip, split->root_node);
    return cactus->status;
}

static enum status add_chain(struct cactus_split *split, vertex_t first_size, vertex_t count) {
    vertex_t *members = split->members;
    const uint32_t first_node = split->piece->node[members[0]];
    start_block(split, members, first_size);
    // No cut inside the first block parts the source from the outside, so they share vertex 0.
    split->index[members[0]] = 0;
    if (first_size > 1)
        TRY(add_piece(split, members + 1, first_size - 1, first_node));
    TRY(part_into_blocks(split, members + first_size, count - first_size));
    return link_blocks(split, first_node, members + first_size, count - first_size);
}

// The cuts around a source that is no neighbour of the sink may cross, and so may those that hold
// postponed vertices. But none crosses the greatest.
static enum status add_greatest_cut(struct cactus_split *split, vertex_t count) {
    struct cactus *cactus = &split->work->cactus;
    const uint32_t node = cactus_add_node(cactus, false);
    cactus_link(cactus, node, split->root_node);
    start_block(split, split->members, count);
    return add_piece(split, split->members, count, node);
}

enum status split_off_chain(struct cactus_split *split) {
    const vertex_t first_size = seal_reached(split, 0);
    const vertex_t count = add_cut_off_vertices(split, first_size);
    const vertex_t whole = count > 1 ? add_postponed_vertices(split, count) : count;
    if (whole > count || (split->sink.order.scattered && count > first_size))
        TRY(add_greatest_cut(split, whole));
    else
        TRY(add_chain(split, first_size, count));
    for (vertex_t i = 0; i < count; i++)
        sink_absorb(&split->sink, split->members[i]);
    return STATUS_OK;
}
