// A supernode of an unfinished cut tree, with its contracted graph.
//
// A vertex of that graph is a terminal, which is a vertex of the network, or a link, which stands
// for all that lies beyond one of the supernode's tree edges. The near end of that edge is open
// until the link is in a piece with a single terminal, and is then that terminal.
#ifndef EDGEKIT_CUTTREE_PIECE_H
#define EDGEKIT_CUTTREE_PIECE_H

#include "cuttree/cut_tree_methods.h"
#include "flow/local/local_graph.h"

// A terminal's vertex, or LINK_BIT and the number of an open end: twice its edge's, plus 1 for
// `to`.
typedef uint32_t label_t;

#define LINK_BIT (UINT32_C(1) << 31)

static inline bool is_link(label_t label) {
    return label >= LINK_BIT;
}

static inline label_t link_from(size_t edge) {
    return LINK_BIT | (label_t)(2 * edge);
}

static inline label_t link_to(size_t edge) {
    return link_from(edge) + 1;
}

static inline size_t link_edge(label_t link) {
    return (link - LINK_BIT) / 2;
}

static inline void close_link(struct cut_tree *tree, label_t link, vertex_t terminal) {
    struct vertex_pair *ends = &tree->ends[link_edge(link)];
    *(link % 2 ? &ends->to : &ends->from) = terminal;
}

// Cuts a terminal off alone, by the given tree edge. Returns the link that takes its place.
static inline label_t cut_off_leaf(struct cut_tree *tree, size_t edge, vertex_t terminal,
                                   amount_t weight) {
    tree->ends[edge].from = terminal;
    tree->weights[edge] = weight;
    return link_to(edge);
}

struct piece {
    struct piece *next; // in a stack
    vertex_t vertex_count, terminal_count;
    size_t edge_count;
    label_t *labels;
    struct capacity_edge *edges;

    // Only for ordered cuts.
    size_t first_tree_edge; // it fills in terminal_count - 1 from here on
    bool has_parallel_edges;
    bool is_coarsest;         // contracting it further is not worth trying
    unsigned lopsided_splits; // that led to it, in a row
};

// Below this size, a piece is done before other threads would be of use or progress worth showing.
static inline bool piece_is_large(size_t edge_count) {
    return edge_count >= 1 << 13;
}

// Passes over a capacity of 0.
static inline void piece_add_edge(struct piece *piece, vertex_t from, vertex_t to,
                                  capacity_t capacity) {
    if (capacity > 0)
        piece->edges[piece->edge_count++] = (struct capacity_edge){from, to, capacity};
}

#define piece_new WIDTH_NAME(piece_new)
#define piece_of_network WIDTH_NAME(piece_of_network)
#define piece_merge_parallel WIDTH_NAME(piece_merge_parallel)
#define piece_close_links WIDTH_NAME(piece_close_links)
#define pieces_free WIDTH_NAME(pieces_free)

// Its labels and edges are not filled in. NULL when memory runs out.
struct piece *piece_new(vertex_t vertex_count, size_t most_edges);

// The first supernode, without parallel edges or those of capacity 0. NULL where it fails.
enum status piece_of_network(const struct network *network, struct piece **whole);

// Adds up parallel edges, in linear time.
enum status piece_merge_parallel(struct piece *piece);

// Ends the tree edges of all links at `terminal`.
void piece_close_links(const struct piece *piece, struct cut_tree *tree, vertex_t terminal);

static inline void piece_push(struct piece **stack, struct piece *piece) {
    piece->next = *stack;
    *stack = piece;
}

static inline struct piece *piece_pop(struct piece **stack) {
    struct piece *piece = *stack;
    *stack = piece->next;
    piece->next = NULL;
    return piece;
}

// Frees a piece and those below it in its stack.
void pieces_free(struct piece *stack);

#endif
