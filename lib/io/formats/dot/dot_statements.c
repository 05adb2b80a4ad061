// DOT's statements, by recursive descent to a fixed depth.
#include "base/memory.h"
#include "io/formats/dot/dot_parser.h"

enum {
    MOST_NESTING = 200
};

static enum status expect_name(const struct dot_scanner *scanner) {
    return dot_at_name(scanner) ? STATUS_OK : dot_refuse_token(scanner, "a name");
}

static enum status expect_short_name(const struct dot_scanner *scanner) {
    return scanner->text.length > MAX_NAME_BYTES
               ? refuse_long_name(scanner->problem, scanner->token_line)
               : expect_name(scanner);
}

// Skips a mark and the name after it.
static enum status skip_marked_name(struct dot_scanner *scanner) {
    TRY(dot_advance(scanner));
    TRY(expect_name(scanner));
    return dot_advance(scanner);
}

// These two mean something only where the text is kept.
static size_t token_begin(const struct dot_parser *parser) {
    return dot_offset(parser, parser->scanner.token_begin);
}

static size_t previous_end(const struct dot_parser *parser) {
    return parser->document ? dot_offset(parser, parser->scanner.previous_end) : 0;
}

static enum status take_key(struct dot_parser *parser, vertex_t *key) {
    if (!parser->keys)
        parser->keys = names_new();
    TRY(expect_short_name(&parser->scanner));
    return parser->keys ? names_add(parser->keys, parser->scanner.text, key) : STATUS_NO_MEMORY;
}

static enum status parse_setting(struct dot_parser *parser, struct dot_settings *settings,
                                 vertex_t *key) {
    struct dot_scanner *scanner = &parser->scanner;
    TRY(expect_name(scanner));
    const bool is_key = key && text_equals(scanner->text, text_of("key"));
    size_t attribute = 0;
    if (settings)
        TRY(dot_attribute_find(&parser->edges, scanner->text, &attribute));
    const uint64_t line = scanner->token_line;
    TRY(dot_advance(scanner));
    if (!dot_at_mark(scanner, '='))
        return settings ? dot_edges_hold(&parser->edges, settings, attribute, text_of("true"), line)
                        : STATUS_OK;
    TRY(dot_advance(scanner));
    TRY(is_key ? take_key(parser, key) : expect_name(scanner));
    if (settings)
        TRY(dot_edges_hold(&parser->edges, settings, attribute, scanner->text,
                           scanner->token_line));
    return dot_advance(scanner);
}

// `settings` is NULL for attributes that are not an edge's, and `key` unless edges are being made.
static enum status parse_attributes(struct dot_parser *parser, struct dot_settings *settings,
                                    vertex_t *key) {
    struct dot_scanner *scanner = &parser->scanner;
    while (dot_at_mark(scanner, '[')) {
        parser->rich_statements++;
        TRY(dot_advance(scanner));
        while (!dot_at_mark(scanner, ']')) {
            TRY(parse_setting(parser, settings, key));
            if (dot_at_mark(scanner, ',') || dot_at_mark(scanner, ';'))
                TRY(dot_advance(scanner));
        }
        TRY(dot_advance(scanner));
    }
    return STATUS_OK;
}

// Takes a name, which stays valid until the next is taken.
static enum status take_name(struct dot_parser *parser, struct text *name) {
    struct dot_scanner *scanner = &parser->scanner;
    TRY(expect_short_name(scanner));
    if (!memory_reserve(&parser->held, &parser->held_room, scanner->text.length + 1, 1))
        return STATUS_NO_MEMORY;
    *name = (struct text){memcpy(parser->held, scanner->text.bytes, scanner->text.length),
                          scanner->text.length};
    if (!parser->has_split_word && dot_at_split_word(scanner)) {
        parser->has_split_word = true;
        account_doubt(parser->reading->account, scanner->token_line,
                      "took %s as one name, which Graphviz would split (quotes around it decide)",
                      shown(*name).text);
    }
    return dot_advance(scanner);
}

// Reads the rest of `a:port, b`, whose first name began at `begin` and is taken already.
static enum status parse_vertices(struct dot_parser *parser, struct text name, size_t begin) {
    struct dot_scanner *scanner = &parser->scanner;
    struct dot_document *document = parser->document;
    for (;;) {
        struct dot_mention mention = {0};
        TRY(names_add(parser->reading->facts->names, name, &mention.vertex));
        if (document)
            TRY(dot_document_spell(document, mention.vertex,
                                   (struct dot_span){begin, previous_end(parser)}));
        const size_t port = token_begin(parser);
        while (dot_at_mark(scanner, ':'))
            TRY(skip_marked_name(scanner));
        if (document && previous_end(parser) > port) {
            TRY(dot_spans_push(&document->ports, (struct dot_span){port, previous_end(parser)}));
            mention.port = (uint32_t)document->ports.count;
        }
        TRY(dot_mentions_push(&parser->subgraphs.log, mention));
        if (!dot_at_mark(scanner, ','))
            return STATUS_OK;
        TRY(dot_advance(scanner));
        begin = token_begin(parser);
        TRY(take_name(parser, &name));
    }
}

// A subgraph's own defaults go before those that the scopes around it have at present.
static enum status gather_defaults(struct dot_settings *defaults, const struct dot_scope *scope) {
    defaults->count = 0;
    if (scope->outer)
        TRY(gather_defaults(defaults, scope->outer));
    for (size_t i = 0; i < scope->defaults.count; i++)
        TRY(dot_settings_put(defaults, scope->defaults.items[i]));
    return STATUS_OK;
}

static enum status parse_scope(struct dot_parser *parser, struct dot_scope *scope) {
    if (scope->defaults.count > 0)
        TRY(gather_defaults(&parser->edges.defaults, scope));
    parser->passage++;
    TRY(parse_dot_body(parser, scope));
    parser->passage++;
    return scope->defaults.count > 0 ? gather_defaults(&parser->edges.defaults, scope->outer)
                                     : STATUS_OK;
}

static enum status parse_subgraph(struct dot_parser *parser, const struct dot_scope *outer,
                                  struct dot_end *end) {
    struct dot_scanner *scanner = &parser->scanner;
    struct dot_subgraphs *subgraphs = &parser->subgraphs;
    if (outer->depth == MOST_NESTING)
        return problem_set(scanner->problem, scanner->token_line,
                           "subgraphs are nested deeper than the limit of %d", MOST_NESTING);
    if (dot_at_keyword(scanner, "subgraph"))
        TRY(dot_advance(scanner));
    struct dot_scope scope = {outer, outer->depth + 1, .serial = ++subgraphs->serials};
    if (!dot_at_name(scanner)) {
        const enum status status = parse_scope(parser, &scope);
        memory_free(scope.defaults.items);
        return status;
    }
    TRY(expect_short_name(scanner));
    TRY(dot_subgraph_find(subgraphs, outer->serial, scanner->text, &end->subgraph));
    TRY(dot_advance(scanner));
    scope.serial = subgraphs->named[end->subgraph].serial;
    scope.defaults = subgraphs->named[end->subgraph].defaults;
    const enum status status = parse_scope(parser, &scope);
    subgraphs->named[end->subgraph].defaults = scope.defaults;
    TRY(status);
    return dot_subgraph_extend(subgraphs, end->subgraph, end->stretch.begin);
}

static bool at_subgraph(const struct dot_scanner *scanner) {
    return dot_at_keyword(scanner, "subgraph") || dot_at_mark(scanner, '{');
}

// A statement's first name may instead start `NAME=VALUE`, which makes no end.
static enum status parse_end(struct dot_parser *parser, const struct dot_scope *scope,
                             struct dot_chain *chain) {
    struct dot_scanner *scanner = &parser->scanner;
    struct dot_end end = {{parser->subgraphs.log.count, 0},
                          at_subgraph(scanner),
                          UNNAMED,
                          parser->document ? parser->document->piece_count - 1 : 0};
    if (end.is_subgraph) {
        const uint64_t rich_statements = ++parser->rich_statements;
        TRY(parse_subgraph(parser, scope, &end));
        chain->is_flat &= end.subgraph == UNNAMED && rich_statements == parser->rich_statements &&
                          end.stretch.begin < parser->subgraphs.log.count;
    } else {
        const size_t begin = token_begin(parser);
        struct text name;
        TRY(take_name(parser, &name));
        if (parser->end_count == chain->first_end && dot_at_mark(scanner, '=')) {
            parser->rich_statements++;
            return skip_marked_name(scanner);
        }
        TRY(parse_vertices(parser, name, begin));
    }
    end.stretch.end = parser->subgraphs.log.count;
    if (!memory_reserve(&parser->ends, &parser->end_room, parser->end_count + 1, sizeof end))
        return STATUS_NO_MEMORY;
    parser->ends[parser->end_count++] = end;
    return STATUS_OK;
}

static enum status parse_ends(struct dot_parser *parser, const struct dot_scope *scope,
                              struct dot_chain *chain) {
    struct dot_scanner *scanner = &parser->scanner;
    const bool directed = parser->edges.directed;
    TRY(parse_end(parser, scope, chain));
    while (parser->end_count > chain->first_end &&
           (scanner->kind == TOKEN_ARC || scanner->kind == TOKEN_EDGE)) {
        if ((scanner->kind == TOKEN_ARC) != directed)
            return dot_refuse_token(scanner, directed ? "-> in a digraph" : "-- in a graph");
        const struct dot_piece arrow = {{previous_end(parser), token_begin(parser) + strlen("->")},
                                        .passage = parser->passage,
                                        .kind = PIECE_ARROW};
        if (parser->document)
            TRY(dot_document_add_piece(parser->document, arrow));
        TRY(dot_advance(scanner));
        TRY(parse_end(parser, scope, chain));
    }
    return STATUS_OK;
}

static enum status parse_chain(struct dot_parser *parser, const struct dot_scope *scope) {
    struct dot_scanner *scanner = &parser->scanner;
    struct dot_chain chain = {parser->end_count,
                              true,
                              parser->document ? parser->document->piece_count : 0,
                              {{token_begin(parser), 0},
                               .passage = parser->passage,
                               .first_dependent = dot_first_dependent(parser, scope)}};
    TRY(parse_ends(parser, scope, &chain));
    if (parser->end_count < chain.first_end + 2) {
        const bool has_end = parser->end_count > chain.first_end;
        parser->end_count = chain.first_end;
        return has_end ? parse_attributes(parser, NULL, NULL) : STATUS_OK;
    }
    if (!chain.is_flat)
        chain.piece = (struct dot_piece){
            {previous_end(parser), 0}, .passage = parser->passage, .kind = PIECE_ENDING};
    const size_t attributes = token_begin(parser), value_bytes = parser->edges.value_bytes;
    vertex_t key = NO_KEY;
    parser->settings.count = 0;
    TRY(parse_attributes(parser, &parser->settings, &key));
    chain.piece.attributes_at = (uint32_t)(attributes - chain.piece.text.begin);
    chain.piece.attributes_length = (uint32_t)(MAX(previous_end(parser), attributes) - attributes);
    if (dot_at_mark(scanner, ';'))
        TRY(dot_advance(scanner));
    chain.piece.text.end = previous_end(parser);
    TRY(join_dot_chain(parser, &chain, key));
    parser->rich_statements++;
    parser->edges.value_bytes = value_bytes;
    parser->end_count = chain.first_end;
    return STATUS_OK;
}

static enum status parse_statement(struct dot_parser *parser, struct dot_scope *scope) {
    struct dot_scanner *scanner = &parser->scanner;
    const bool sets_edges = dot_at_keyword(scanner, "edge");
    const bool sets_vertices = dot_at_keyword(scanner, "node");
    if (!sets_edges && !sets_vertices && !dot_at_keyword(scanner, "graph"))
        return parse_chain(parser, scope);
    TRY(dot_advance(scanner));
    if (!dot_at_mark(scanner, '['))
        return dot_refuse_token(scanner, "'[' (a vertex named as a keyword needs quotes)");
    parser->passage += sets_vertices;
    TRY(parse_attributes(parser, sets_edges ? &scope->defaults : NULL, NULL));
    return sets_edges ? gather_defaults(&parser->edges.defaults, scope) : STATUS_OK;
}

enum status parse_dot_body(struct dot_parser *parser, struct dot_scope *scope) {
    struct dot_scanner *scanner = &parser->scanner;
    if (!dot_at_mark(scanner, '{'))
        return dot_refuse_token(scanner, "'{'");
    TRY(dot_advance(scanner));
    for (;;) {
        if (dot_at_name(scanner))
            TRY(read_plain_statements(parser, scope));
        if (dot_at_mark(scanner, '}'))
            return dot_advance(scanner);
        TRY(dot_at_mark(scanner, ';') ? dot_advance(scanner) : parse_statement(parser, scope));
        if (!scope->outer)
            parser->subgraphs.log.count = parser->subgraphs.pinned;
    }
}
