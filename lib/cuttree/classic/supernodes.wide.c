#include "cuttree/classic/supernodes.h"

#include "graph/capacities/capacity.h"

static enum status take_in_hand(struct splitting *splitting) {
    const struct piece *piece = splitting->piece = piece_pop(&splitting->unfinished);
    struct pool *pool = &splitting->pool;
    splitting->is_split = false;
    splitting->last_source = piece->vertex_count - 1;
    splitting->parts = pool_array(pool, piece->vertex_count, sizeof *splitting->parts);
    splitting->queue = pool_array(pool, (size_t)piece->vertex_count + 1, sizeof *splitting->queue);
    splitting->places = pool_zeroed(pool, piece->vertex_count, sizeof *splitting->places);
    TRY(local_graph_build(&splitting->graph, pool, piece->vertex_count, piece->edges,
                          piece->edge_count));
    return local_flow_start(&splitting->flow, pool, &splitting->graph);
}

static vertex_t terminal_after(const struct piece *piece, vertex_t vertex) {
    do
        vertex = vertex + 1 < piece->vertex_count ? vertex + 1 : 0;
    while (is_link(piece->labels[vertex]));
    return vertex;
}

enum status split_supernodes(const struct network *network, struct tree_job *job,
                             struct cut_tree *tree, supernode_method *method, void *context) {
    struct splitting splitting = {.job = job, .tree = tree};
    enum status status = piece_of_network(network, &splitting.unfinished);
    while (status == STATUS_OK && splitting.unfinished) {
        status = take_in_hand(&splitting);
        if (status == STATUS_OK)
            status = method(&splitting, context);
        struct piece *piece = splitting.piece;
        if (status == STATUS_OK && !splitting.is_split)
            piece_close_links(piece, tree, piece->labels[terminal_after(piece, 0)]);
        pool_release(&splitting.pool);
        pieces_free(piece);
    }
    pieces_free(splitting.unfinished);
    tree->edge_count = splitting.next_edge;
    return status;
}

// Entries of `places` are never cleared: one counts only if it points back to its vertex.
static vertex_t nearest_terminal(const struct splitting *splitting, vertex_t start) {
    const struct local_graph *graph = &splitting->graph;
    vertex_t *queue = splitting->queue, *places = splitting->places, queued = 0;
    places[start] = queued;
    queue[queued++] = start;
    for (vertex_t at = 0; at < queued; at++) {
        const struct arc_span span = local_arcs(graph, queue[at]);
        for (uint32_t arc = span.first; arc < span.end; arc++) {
            const vertex_t head = graph->arcs[arc].head;
            if (places[head] < queued && queue[places[head]] == head)
                continue;
            if (!is_link(splitting->piece->labels[head]))
                return head;
            places[head] = queued;
            queue[queued++] = head;
        }
    }
    return terminal_after(splitting->piece, start);
}

struct pair_cut splitting_flow(struct splitting *splitting) {
    const vertex_t one = terminal_after(splitting->piece, splitting->last_source);
    const vertex_t other = nearest_terminal(splitting, one);
    splitting->last_source = one;
    // The lighter one is the likelier to have the small side.
    const bool is_lighter = splitting->graph.degrees[one] <= splitting->graph.degrees[other];
    struct pair_cut cut = {is_lighter ? one : other, is_lighter ? other : one, 0};
    cut.value = local_flow_between(&splitting->flow, cut.source, cut.sink);
    job_count_flows(splitting->job, 1, splitting->graph.vertex_count);
    return cut;
}

void splitting_cut_off(struct splitting *splitting, vertex_t terminal) {
    label_t *label = &splitting->piece->labels[terminal];
    *label = cut_off_leaf(splitting->tree, splitting->next_edge++, *label,
                          splitting->graph.degrees[terminal]);
    splitting->piece->terminal_count--;
    job_count_cuts(splitting->job, 1);
}

// One supernode of a chain under construction.
struct chain_part {
    struct piece *piece;
    vertex_t member_count;
    size_t most_edges;
    capacity_t from_before; // on edges between its members and the parts before it
};

// Copies a vertex and its edges to its part, in which it has the number in `places`.
static void move_vertex(const struct splitting *splitting, struct chain_part *parts,
                        vertex_t vertex) {
    const struct local_graph *graph = &splitting->graph;
    const vertex_t number = splitting->parts[vertex], place = splitting->places[vertex];
    struct chain_part *part = &parts[number];
    capacity_t before = 0, after = 0;
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
        const vertex_t head = graph->arcs[arc].head;
        if (splitting->parts[head] < number)
            before += graph->capacities[arc];
        else if (splitting->parts[head] > number)
            after += graph->capacities[arc];
        else if (head < vertex)
            piece_add_edge(part->piece, place, splitting->places[head], graph->capacities[arc]);
    }
    piece_add_edge(part->piece, place, part->member_count, before);
    piece_add_edge(part->piece, place, part->piece->vertex_count - 1, after);
    part->from_before += before;
    part->piece->labels[place] = splitting->piece->labels[vertex];
    part->piece->terminal_count += !is_link(splitting->piece->labels[vertex]);
}

static void link_parts(struct splitting *splitting, struct chain_part *parts, vertex_t part_count,
                       capacity_t value) {
    for (vertex_t number = 1; number < part_count; number++) {
        const size_t edge = splitting->next_edge++;
        struct piece *before = parts[number - 1].piece;
        const struct chain_part *part = &parts[number];
        splitting->tree->weights[edge] = value;
        before->labels[before->vertex_count - 1] = link_from(edge);
        part->piece->labels[part->member_count] = link_to(edge);
        // What crosses the cut and does not end in this part passes it by.
        piece_add_edge(part->piece, part->member_count, part->member_count + 1,
                       value - part->from_before);
    }
    job_count_cuts(splitting->job, part_count - 1);
}

enum status splitting_split(struct splitting *splitting, vertex_t part_count, capacity_t value) {
    const struct local_graph *graph = &splitting->graph;
    struct chain_part *parts = pool_zeroed(&splitting->pool, part_count, sizeof *parts);
    if (!parts)
        return STATUS_NO_MEMORY;
    for (vertex_t v = 0; v < graph->vertex_count; v++) {
        struct chain_part *part = &parts[splitting->parts[v]];
        splitting->places[v] = part->member_count++;
        part->most_edges += local_arc_count(graph, v);
    }
    for (vertex_t number = 0; number < part_count; number++) {
        struct chain_part *part = &parts[number];
        const vertex_t links = (vertex_t)(number > 0) + (number + 1 < part_count);
        part->piece = piece_new(part->member_count + links, part->most_edges + 1);
        if (!part->piece)
            return STATUS_NO_MEMORY;
        piece_push(&splitting->unfinished, part->piece);
    }
    for (vertex_t v = 0; v < graph->vertex_count; v++)
        move_vertex(splitting, parts, v);
    link_parts(splitting, parts, part_count, value);
    splitting->is_split = true;
    return STATUS_OK;
}

enum status splitting_step(struct splitting *splitting) {
    const struct pair_cut cut = splitting_flow(splitting);
    const struct vertex_set side = local_flow_side(&splitting->flow);
    local_flow_undo(&splitting->flow);
    if (side.count == 1) {
        splitting_cut_off(splitting, cut.source);
        return STATUS_OK;
    }
    // The source side comes last, and so is finished first.
    for (vertex_t v = 0; v < splitting->graph.vertex_count; v++)
        splitting->parts[v] = 0;
    for (vertex_t i = 0; i < side.count; i++)
        splitting->parts[side.members[i]] = 1;
    return splitting_split(splitting, 2, cut.value);
}
