// Makes the edges of a statement such as `a -> {b c} -> d`, once all of it has been read.
#include "io/formats/dot/dot_parser.h"

static bool is_empty(const struct dot_parser *parser, const struct dot_end *end) {
    return end->subgraph == UNNAMED ? end->stretch.begin == end->stretch.end
                                    : parser->subgraphs.named[end->subgraph].stretches.count == 0;
}

// A subgraph is a set, but a list such as `a, b, a` counts its repeats.
static enum status list_vertices(struct dot_parser *parser, const struct dot_end *end,
                                 struct dot_mentions *list) {
    if (end->is_subgraph)
        return dot_subgraph_members(&parser->subgraphs, end->subgraph, end->stretch, list);
    list->count = 0;
    for (size_t at = end->stretch.begin; at < end->stretch.end; at++)
        TRY(dot_mentions_push(list, parser->subgraphs.log.items[at]));
    return STATUS_OK;
}

static enum status join_all(struct dot_parser *parser, const struct dot_terms *terms) {
    const struct dot_mentions *tails = &parser->tails, *heads = &parser->heads;
    if ((uint128)tails->count * heads->count > MAX_EDGES)
        return STATUS_TOO_LARGE;
    for (size_t tail = 0; tail < tails->count; tail++)
        for (size_t head = 0; head < heads->count; head++) {
            struct dot_link link = {tails->items[tail], heads->items[head], 0};
            const struct vertex_pair ends = {link.tail.vertex, link.head.vertex};
            TRY(dot_edges_join(&parser->edges, ends, terms, &link.edge));
            if (parser->document)
                TRY(dot_document_add_link(parser->document, link));
        }
    return STATUS_OK;
}

static enum status record_chain(struct dot_parser *parser, const struct dot_chain *chain,
                                size_t first_link) {
    struct dot_document *document = parser->document;
    struct dot_piece piece = chain->piece;
    piece.first_link = (uint32_t)first_link;
    piece.link_count = (uint32_t)(document->link_count - first_link);
    for (size_t end = chain->first_end + 1; end < parser->end_count; end++) {
        struct dot_piece *arrow = &document->pieces[parser->ends[end].arrow];
        arrow->first_link = piece.first_link;
        arrow->link_count = piece.link_count;
    }
    if (chain->is_flat) {
        // Its arrows are part of the one piece, and its braces do not end the passage.
        document->piece_count = chain->first_piece;
        parser->passage = piece.passage;
    }
    return dot_document_add_piece(document, piece);
}

enum status join_dot_chain(struct dot_parser *parser, const struct dot_chain *chain, vertex_t key) {
    const struct dot_terms terms = {parser->settings.items, parser->settings.count,
                                    parser->edges.values, key};
    const size_t first_link = parser->document ? parser->document->link_count : 0;
    for (size_t index = chain->first_end + 1; index < parser->end_count; index++) {
        const struct dot_end *tail = &parser->ends[index - 1], *head = &parser->ends[index];
        if (is_empty(parser, tail) || is_empty(parser, head))
            continue;
        TRY(list_vertices(parser, tail, &parser->tails));
        TRY(list_vertices(parser, head, &parser->heads));
        TRY(join_all(parser, &terms));
    }
    return parser->document ? record_chain(parser, chain, first_link) : STATUS_OK;
}
