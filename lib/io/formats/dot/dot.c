// Graphviz's DOT: one graph, from its opening to its delivery. See edgekit-formats(5).
#include "base/memory.h"
#include "io/formats/dot/dot_parser.h"
#include "io/formats/formats.h"

// Reads `[strict] (graph | digraph) [NAME]`, and stops at the brace.
static enum status parse_opening(struct dot_scanner *scanner, bool *strict, bool *directed) {
    TRY(dot_advance(scanner));
    *strict = dot_at_keyword(scanner, "strict");
    if (*strict)
        TRY(dot_advance(scanner));
    *directed = dot_at_keyword(scanner, "digraph");
    if (!*directed && !dot_at_keyword(scanner, "graph"))
        return dot_refuse_token(scanner, "graph or digraph");
    TRY(dot_advance(scanner));
    if (dot_at_name(scanner))
        TRY(dot_advance(scanner));
    return dot_at_mark(scanner, '{') ? STATUS_OK : dot_refuse_token(scanner, "'{'");
}

enum status starts_as_dot(struct source *source, bool *is_dot) {
    enum {
        MARGIN = 256,
        LONGEST_OPENING = 1 << 20
    };
    for (size_t wanted = MARGIN;; wanted *= 2) {
        TRY(source_peek(source, wanted));
        struct problem problem;
        struct dot_scanner scanner = dot_scanner_over(source, &problem);
        bool strict, directed;
        // `graph x {'weight': 1}` is a row of NetworkX's.
        *is_dot = parse_opening(&scanner, &strict, &directed) == STATUS_OK && *scanner.at != '\'';
        if (*is_dot || source->ended || wanted > LONGEST_OPENING ||
            (scanner.end - scanner.at > MARGIN && *scanner.at != '"'))
            return STATUS_OK;
    }
}

static enum status keep_text(struct dot_parser *parser) {
    struct source *source = parser->reading->source;
    TRY(source_peek(source, SIZE_MAX));
    struct dot_document *document = memory_zeroed(1, sizeof *document);
    parser->document = parser->reading->facts->document = document;
    if (!document)
        return STATUS_NO_MEMORY;
    document->length = source->length;
    document->text = memory_array(source->length + 1, 1);
    if (!document->text)
        return STATUS_NO_MEMORY;
    memcpy(document->text, source->bytes, source->length + 1);
    return STATUS_OK;
}

static enum status parse_graph(struct dot_parser *parser, struct dot_scope *scope) {
    struct reading *reading = parser->reading;
    struct dot_scanner *scanner = &parser->scanner;
    struct dot_edges *edges = &parser->edges;
    if (reading->options->keeps_text)
        TRY(keep_text(parser));
    TRY(dot_scanner_open(scanner, reading->source));
    TRY(parse_opening(scanner, &edges->strict, &edges->directed));
    TRY(parse_dot_body(parser, scope));
    if (dot_at_mark(scanner, ';'))
        TRY(dot_advance(scanner));
    if (scanner->kind != TOKEN_END)
        return dot_refuse_token(scanner, "nothing after the one graph");
    if (parser->document)
        parser->document->directed = edges->directed;
    reading->facts->orientation = edges->directed ? ORIENTATION_DIRECTED : ORIENTATION_UNDIRECTED;
    TRY(attributed_edges_weigh(&edges->list));
    return reading_deliver(reading, &edges->list.edges);
}

enum status read_dot(struct reading *reading) {
    struct dot_parser parser = {.reading = reading, .edges.list.reading = reading};
    struct dot_scope scope = {0};
    const enum status status = parse_graph(&parser, &scope);
    memory_free(scope.defaults.items);
    memory_free(parser.scanner.spelled);
    dot_edges_free(&parser.edges);
    dot_subgraphs_free(&parser.subgraphs);
    memory_free(parser.ends);
    memory_free(parser.tails.items);
    memory_free(parser.heads.items);
    memory_free(parser.settings.items);
    names_free(parser.keys);
    memory_free(parser.held);
    memory_free(parser.batch);
    return status;
}
