// An edge of the piece belongs to the contracted graph of every node on the tree path between its
// ends, yet the parts together are no larger than the piece and two edges for each vertex. With the
// tree rooted, an edge is copied only to the top node of its path. In each node below that it leads
// to the link to the parent, and such edges follow from sums: what a vertex or a subtree does not
// send elsewhere in the node, it sends upwards. The time is O(m log n) for the common ancestors.
#include "cuttree/ordered/refinement.h"

#include "cuttree/tree_paths.h"

// The part of a node has its own vertices, then links to its children, and last one to its parent.
struct split_node {
    vertex_t vertex_count; // without that last link
    vertex_t terminal_count;
    vertex_t terminal;   // any of them
    vertex_t link_place; // of the link to it in its parent's part
    uint32_t edge_count;
    bool has_children;
    bool is_wanted;     // it or an ancestor gets a part
    struct piece *part; // NULL for a node with one terminal
    capacity_t upward;  // from its subtree to beyond its parent's
};

struct split_vertex {
    vertex_t place;    // in its part
    bool is_wanted;    // as its node
    capacity_t upward; // to beyond its node's subtree
};

struct refinement {
    struct piece *piece;
    const struct partial_tree *partial;
    struct split_node *nodes;
    struct tree_paths paths;
    struct split_vertex *vertices;
    vertex_t *homes; // by edge of the piece: the node whose part gets it
};

static void place_vertices(struct refinement *state) {
    const struct piece *piece = state->piece;
    for (vertex_t v = 0; v < piece->vertex_count; v++) {
        struct split_node *node = &state->nodes[state->partial->node_of[v]];
        state->vertices[v] = (struct split_vertex){.place = node->vertex_count++};
        if (!is_link(piece->labels[v])) {
            node->terminal_count++;
            node->terminal = piece->labels[v];
        }
    }
}

static void place_links(struct refinement *state) {
    const struct cut_tree *cuts = &state->partial->cuts;
    struct split_node *nodes = state->nodes;
    nodes[0].is_wanted = nodes[0].terminal_count > 1;
    for (vertex_t i = 1; i < cuts->vertex_count; i++) {
        const vertex_t number = state->paths.downwards[i];
        const struct path_node *path = &state->paths.nodes[number];
        struct split_node *node = &nodes[number], *parent = &nodes[path->parent];
        node->link_place = parent->vertex_count++;
        node->upward = (capacity_t)cuts->weights[path->edge];
        node->is_wanted = node->terminal_count > 1 || parent->is_wanted;
        parent->has_children = true;
    }
    for (vertex_t v = 0; v < state->piece->vertex_count; v++)
        state->vertices[v].is_wanted = nodes[state->partial->node_of[v]].is_wanted;
}

// Returns what stands for one end of an edge in the part of `home`, the top node of its path.
static vertex_t enter_end(struct refinement *state, vertex_t vertex, vertex_t home,
                          capacity_t capacity) {
    const struct path_node *paths = state->paths.nodes;
    const vertex_t node = state->partial->node_of[vertex];
    if (node == home)
        return state->vertices[vertex].place;
    struct split_node *child = &state->nodes[tree_ancestor_at(paths, node, paths[home].depth + 1)];
    state->vertices[vertex].upward += capacity;
    child->upward -= capacity;
    return child->link_place;
}

// Keeps only the edges that some part gets, with their ends as numbered there.
static void find_homes(struct refinement *state) {
    struct piece *piece = state->piece;
    const vertex_t *node_of = state->partial->node_of;
    size_t kept = 0;
    for (size_t i = 0; i < piece->edge_count; i++) {
        struct capacity_edge edge = piece->edges[i];
        if (!state->vertices[edge.from].is_wanted && !state->vertices[edge.to].is_wanted)
            continue;
        const vertex_t home =
            tree_common_ancestor(state->paths.nodes, node_of[edge.from], node_of[edge.to]);
        edge.from = enter_end(state, edge.from, home, edge.capacity);
        edge.to = enter_end(state, edge.to, home, edge.capacity);
        if (state->nodes[home].terminal_count > 1) {
            state->nodes[home].edge_count++;
            state->homes[kept] = home;
            piece->edges[kept++] = edge;
        }
    }
    piece->edge_count = kept;
}

static enum status make_parts(struct refinement *state, struct piece **parts) {
    const struct cut_tree *cuts = &state->partial->cuts;
    size_t next_edge = state->piece->first_tree_edge + cuts->edge_count;
    for (vertex_t number = 0; number < cuts->vertex_count; number++) {
        struct split_node *node = &state->nodes[number];
        if (node->terminal_count == 1)
            continue;
        node->part = piece_new(node->vertex_count + (number > 0),
                               (size_t)node->edge_count + node->vertex_count);
        if (!node->part)
            return STATUS_NO_MEMORY;
        node->part->terminal_count = node->terminal_count;
        node->part->first_tree_edge = next_edge;
        node->part->has_parallel_edges = node->edge_count > 0 && node->has_children;
        next_edge += node->terminal_count - 1;
        piece_push(parts, node->part);
    }
    return STATUS_OK;
}

// Gives the node a vertex, with its edge to the parent's link. Without a part, a link ends at once.
static void hand_over(const struct split_node *node, vertex_t place, label_t label,
                      capacity_t upward, struct cut_tree *tree) {
    struct piece *part = node->part;
    if (!part) {
        if (is_link(label))
            close_link(tree, label, node->terminal);
        return;
    }
    part->labels[place] = label;
    piece_add_edge(part, node->vertex_count, place, upward);
}

static void fill_parts(struct refinement *state, struct cut_tree *tree) {
    const struct piece *piece = state->piece;
    const struct cut_tree *cuts = &state->partial->cuts;
    const struct split_node *nodes = state->nodes;
    for (size_t i = 0; i < piece->edge_count; i++) {
        struct piece *part = nodes[state->homes[i]].part;
        part->edges[part->edge_count++] = piece->edges[i];
    }
    for (vertex_t v = 0; v < piece->vertex_count; v++)
        hand_over(&nodes[state->partial->node_of[v]], state->vertices[v].place, piece->labels[v],
                  state->vertices[v].upward, tree);
    for (vertex_t number = 1; number < cuts->vertex_count; number++) {
        const struct split_node *node = &nodes[number];
        const struct path_node *path = &state->paths.nodes[number];
        const size_t edge = piece->first_tree_edge + path->edge;
        tree->weights[edge] = cuts->weights[path->edge];
        hand_over(node, node->vertex_count, link_from(edge), 0, tree);
        hand_over(&nodes[path->parent], node->link_place, link_to(edge), node->upward, tree);
    }
}

enum status refine_piece(struct piece *piece, const struct partial_tree *partial,
                         struct cut_tree *tree, struct piece **parts) {
    struct pool pool = {0};
    struct refinement state = {.piece = piece, .partial = partial};
    state.nodes = pool_zeroed(&pool, partial->cuts.vertex_count, sizeof *state.nodes);
    state.vertices = pool_array(&pool, piece->vertex_count, sizeof *state.vertices);
    state.homes = pool_array(&pool, piece->edge_count, sizeof *state.homes);
    enum status status = tree_paths_build(&partial->cuts, &pool, &state.paths);
    if (status == STATUS_OK) {
        place_vertices(&state);
        place_links(&state);
        find_homes(&state);
        status = make_parts(&state, parts);
    }
    if (status == STATUS_OK)
        fill_parts(&state, tree);
    pool_release(&pool);
    return status;
}
