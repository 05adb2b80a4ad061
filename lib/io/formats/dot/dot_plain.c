// The quick path for DOT's commonest statement: two vertices, an arrow and a few attributes, with
// no escape, port or comment. Whatever does not fit, or is cut by the end of the look-ahead, is
// left to the parser. The names of a batch are looked up together, so that their cache misses
// overlap.
#include "base/memory.h"
#include "io/formats/dot/dot_parser.h"
#include "io/number/digits.h"

enum {
    BATCH_STATEMENTS = 512,
    PREFETCHED_PAIRS = 16,
    MOST_SETTINGS = 8, // in one statement
};

struct plain_statement {
    struct text tail, head; // as spelled
    const char *end;
    size_t setting_count;
};

struct plain_batch {
    const char *text; // from which places and values are counted
    size_t count, setting_count;
    struct plain_statement statements[BATCH_STATEMENTS];
    struct vertex_pair ends[BATCH_STATEMENTS];
    struct name_key keys[2 * BATCH_STATEMENTS];
    struct dot_setting settings[MOST_SETTINGS * BATCH_STATEMENTS];
};

struct plain_cursor {
    const char *at;
    uint64_t line;
};

static ALWAYS_INLINE char next_byte(struct plain_cursor *cursor) {
    for (; is_blank(*cursor->at) || *cursor->at == '\n'; cursor->at++)
        cursor->line += *cursor->at == '\n';
    return *cursor->at;
}

// Here and below a branch beats arithmetic: it is predicted, so the next load need not wait.
static ALWAYS_INLINE bool take_byte(struct plain_cursor *cursor, char byte) {
    if (*cursor->at != byte && next_byte(cursor) != byte)
        return false;
    cursor->at++;
    return true;
}

// A word, or a string that needs no unescaping.
static ALWAYS_INLINE bool take_text(struct plain_cursor *cursor, struct text *text) {
    const char first = next_byte(cursor), *begin = cursor->at, *at = begin;
    if (first == '"') {
        for (at++; *at != '"' && *at != '\\' && (unsigned char)*at >= ' ';)
            at++;
        *text = text_between(begin + 1, at);
        cursor->at = at + 1;
        return *at == '"';
    }
    if (is_digit(first))
        at += scan_word(at).length;
    else if (first == '-' && is_digit(at[1]))
        at++;
    while (is_dot_word_byte(*at))
        at++;
    *text = text_between(begin, at);
    cursor->at = at;
    return at > begin;
}

static ALWAYS_INLINE bool is_plain_word(struct text word) {
    static const char *const keywords[] = {"node", "edge", "graph", "subgraph", NULL};
    const char last = lower_case(word.bytes[word.length - 1]);
    return is_dot_letter(word.bytes[0]) &&
           ((last != 'e' && last != 'h') || text_among(word, keywords) < 0);
}

// `slot` is the place in the batch for the name's key, if it needs one.
static ALWAYS_INLINE bool take_vertex(struct plain_batch *batch, struct plain_cursor *cursor,
                                      size_t slot, uint32_t *token, struct text *spelling) {
    const char first = next_byte(cursor), *begin = cursor->at;
    const char *number_end =
        first == '"' ? scan_vertex(begin + 1, token) : scan_vertex(begin, token);
    if (number_end && first == '"' && *number_end == '"') {
        cursor->at = number_end + 1;
    } else if (number_end && first != '"' && !is_dot_word_byte(*number_end)) {
        cursor->at = number_end;
    } else {
        struct text name;
        if (!take_text(cursor, &name) || name.length > MAX_NAME_BYTES ||
            (first != '"' && !is_plain_word(name)))
            return false;
        batch->keys[slot] = name_key_of(batch->text, name);
        *token = TEXT_TOKEN + (uint32_t)slot;
    }
    *spelling = text_between(begin, cursor->at);
    return true;
}

// Reads NAME=VALUE, leaving the name for resolve_attributes.
static ALWAYS_INLINE bool take_setting(const struct plain_batch *batch, struct plain_cursor *cursor,
                                       struct text *name, struct dot_setting *setting) {
    struct text value;
    if (!is_dot_letter(next_byte(cursor)) || !take_text(cursor, name) || !take_byte(cursor, '=') ||
        (name->length == strlen("key") && memcmp(name->bytes, "key", name->length) == 0) ||
        !take_text(cursor, &value))
        return false;
    const size_t begin = (size_t)(value.bytes - batch->text);
    *setting = (struct dot_setting){0, {begin, begin + value.length}, cursor->line};
    if (!take_byte(cursor, ','))
        take_byte(cursor, ';');
    return true;
}

static ALWAYS_INLINE bool take_statement(struct plain_batch *batch, struct plain_cursor *cursor,
                                         char arrow_tip, struct text names[MOST_SETTINGS]) {
    struct plain_statement *statement = &batch->statements[batch->count];
    struct vertex_pair *ends = &batch->ends[batch->count];
    if (!take_vertex(batch, cursor, 2 * batch->count, &ends->from, &statement->tail) ||
        !take_byte(cursor, '-') || *cursor->at++ != arrow_tip ||
        !take_vertex(batch, cursor, 2 * batch->count + 1, &ends->to, &statement->head))
        return false;
    size_t count = 0;
    statement->end = cursor->at;
    if (take_byte(cursor, '[')) {
        for (; !take_byte(cursor, ']'); count++)
            if (count == MOST_SETTINGS ||
                !take_setting(batch, cursor, &names[count],
                              &batch->settings[batch->setting_count + count]))
                return false;
        statement->end = cursor->at;
    }
    statement->setting_count = count;
    if (!take_byte(cursor, ';'))
        return is_dot_word_byte(*cursor->at) || *cursor->at == '"' || *cursor->at == '}';
    statement->end = cursor->at;
    return true;
}

static enum status resolve_attributes(struct dot_parser *parser, const struct text *names,
                                      size_t count) {
    struct plain_batch *batch = parser->batch;
    for (size_t i = 0; i < count; i++)
        TRY(dot_attribute_find(&parser->edges, names[i],
                               &batch->settings[batch->setting_count++].attribute));
    return STATUS_OK;
}

static enum status fill_batch(struct dot_parser *parser, struct plain_cursor *done) {
    struct plain_batch *batch = parser->batch;
    const char arrow_tip = parser->edges.directed ? '>' : '-';
    struct plain_cursor cursor = *done;
    struct text names[MOST_SETTINGS];
    batch->count = batch->setting_count = 0;
    while (batch->count < BATCH_STATEMENTS && take_statement(batch, &cursor, arrow_tip, names)) {
        TRY(resolve_attributes(parser, names, batch->statements[batch->count++].setting_count));
        *done = cursor;
    }
    return STATUS_OK;
}

static struct dot_span span_of(const struct dot_parser *parser, struct text text) {
    const size_t begin = dot_offset(parser, text.bytes);
    return (struct dot_span){begin, begin + text.length};
}

// With one link the statement stays or goes as a whole, so its attributes need no place.
static enum status record(struct dot_parser *parser, const struct dot_scope *scope,
                          const struct plain_statement *statement, struct dot_link link) {
    struct dot_document *document = parser->document;
    const struct dot_piece piece = {
        .text = span_of(parser, text_between(statement->tail.bytes, statement->end)),
        .first_link = (uint32_t)document->link_count,
        .link_count = 1,
        .passage = parser->passage,
        .first_dependent = dot_first_dependent(parser, scope)};
    TRY(dot_document_spell(document, link.tail.vertex, span_of(parser, statement->tail)));
    TRY(dot_document_spell(document, link.head.vertex, span_of(parser, statement->head)));
    TRY(dot_document_add_link(document, link));
    return dot_document_add_piece(document, piece);
}

static enum status join_batch(struct dot_parser *parser, const struct dot_scope *scope) {
    struct plain_batch *batch = parser->batch;
    TRY(names_resolve(parser->reading->facts->names, batch->ends, batch->count, batch->keys,
                      batch->text));
    struct dot_terms terms = {batch->settings, 0, batch->text, NO_KEY};
    for (size_t i = 0; i < batch->count; i++) {
        struct dot_link link = {{batch->ends[i].from, 0}, {batch->ends[i].to, 0}, 0};
        if (parser->edges.strict && i + PREFETCHED_PAIRS < batch->count)
            dot_pairs_prefetch(&parser->edges.pairs, dot_pair_key(batch->ends[i + PREFETCHED_PAIRS],
                                                                  parser->edges.directed));
        terms.settings += terms.count;
        terms.count = batch->statements[i].setting_count;
        TRY(dot_edges_join(&parser->edges, batch->ends[i], &terms, &link.edge));
        if (scope->outer) {
            TRY(dot_mentions_push(&parser->subgraphs.log, link.tail));
            TRY(dot_mentions_push(&parser->subgraphs.log, link.head));
        }
        if (parser->document)
            TRY(record(parser, scope, &batch->statements[i], link));
    }
    parser->rich_statements += batch->count;
    return STATUS_OK;
}

enum status read_plain_statements(struct dot_parser *parser, const struct dot_scope *scope) {
    struct dot_scanner *scanner = &parser->scanner;
    if (!parser->batch)
        parser->batch = memory_array(1, sizeof *parser->batch);
    if (!parser->batch)
        return STATUS_NO_MEMORY;
    parser->batch->text = scanner->token_begin;
    struct plain_cursor done = {scanner->token_begin, scanner->token_line};
    do {
        TRY(fill_batch(parser, &done));
        TRY(join_batch(parser, scope));
    } while (parser->batch->count == BATCH_STATEMENTS);
    if (done.at == scanner->token_begin)
        return STATUS_OK;
    scanner->at = done.at;
    scanner->line = done.line;
    return dot_advance(scanner);
}
