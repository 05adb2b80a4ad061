// Graphviz DOT, by recursive descent to a fixed depth. See formats/dot.md.
#include "base/memory.h"
#include "base/sort.h"
#include "graph/repeats.h"
#include "io/formats/dot_tokens.h"
#include "io/formats/formats.h"
#include "io/table/sample.h"

enum {
    MOST_NESTING = 200
};

// The attributes of an edge that bear on its weight.
struct edge_attributes {
    struct text weight, capacity, label; // NULL bytes where there is none
    uint64_t line;
};

// One end of an edge statement: a stretch of `members`.
struct end_span {
    size_t begin, end;
};

struct dot {
    struct reading *reading;
    struct dot_scanner scanner;
    bool directed, strict;
    struct edge_list edges;
    // The vertices mentioned in the subgraphs and statements that are open.
    struct vertex_list members;
    struct end_span *spans;
    size_t span_count, span_room;
    struct names *subgraph_names;
    bool has_weights;
    uint64_t first_numeric_label, first_rival_capacity; // lines, or 0
};

static enum status parse_statements(struct dot *dot, struct edge_attributes defaults, size_t depth);

static enum status refuse_token(const struct dot_scanner *scanner, const char *expected) {
    if (scanner->kind == TOKEN_END)
        return problem_set(scanner->problem, scanner->token_line,
                           "expected %s, but the DOT input ends: is it cut off?", expected);
    return problem_set(scanner->problem, scanner->token_line, "expected %s in DOT, not '%s'",
                       expected, shown(scanner->text).text);
}

static enum status take_mark(struct dot_scanner *scanner, char mark) {
    const char expected[] = {'\'', mark, '\'', '\0'};
    return dot_at_mark(scanner, mark) ? dot_advance(scanner) : refuse_token(scanner, expected);
}

static enum status take_name(struct dot_scanner *scanner, struct text *name) {
    *name = scanner->text;
    return dot_at_name(scanner) ? dot_advance(scanner) : refuse_token(scanner, "a name");
}

// Reads `[strict] (graph | digraph) [NAME]`, and stops at the brace.
static enum status parse_opening(struct dot_scanner *scanner, bool *strict, bool *directed) {
    TRY(dot_advance(scanner));
    *strict = dot_at_keyword(scanner, "strict");
    if (*strict)
        TRY(dot_advance(scanner));
    *directed = dot_at_keyword(scanner, "digraph");
    if (!*directed && !dot_at_keyword(scanner, "graph"))
        return refuse_token(scanner, "graph or digraph");
    TRY(dot_advance(scanner));
    if (dot_at_name(scanner))
        TRY(dot_advance(scanner));
    return dot_at_mark(scanner, '{') ? STATUS_OK : refuse_token(scanner, "'{'");
}

static struct dot_scanner scanner_for(const struct source *source, struct problem *problem) {
    return (struct dot_scanner){.at = source->bytes,
                                .end = source->bytes + source->length,
                                .line = source->line,
                                .problem = problem};
}

enum status starts_as_dot(struct source *source, bool *is_dot) {
    enum {
        MARGIN = 256,
        LONGEST_OPENING = 1 << 20
    };
    for (size_t wanted = MARGIN;; wanted *= 2) {
        TRY(source_peek(source, wanted));
        struct problem problem;
        struct dot_scanner scanner = scanner_for(source, &problem);
        bool strict, directed;
        // `graph x {'weight': 1}` is a row of NetworkX's.
        *is_dot = parse_opening(&scanner, &strict, &directed) == STATUS_OK && *scanner.at != '\'';
        if (*is_dot || source->ended || wanted > LONGEST_OPENING ||
            (scanner.end - scanner.at > MARGIN && *scanner.at != '"'))
            return STATUS_OK;
    }
}

static enum status parse_attributes(struct dot *dot, struct edge_attributes *attributes) {
    struct dot_scanner *scanner = &dot->scanner;
    const char *asked = dot->reading->options->weight_column;
    while (dot_at_mark(scanner, '[')) {
        attributes->line = scanner->token_line;
        TRY(dot_advance(scanner));
        while (!dot_at_mark(scanner, ']')) {
            struct text key, value = text_of("true");
            TRY(take_name(scanner, &key));
            if (dot_at_mark(scanner, '=')) {
                TRY(dot_advance(scanner));
                TRY(take_name(scanner, &value));
            }
            if (text_is(key, asked ? asked : "weight"))
                attributes->weight = value;
            else if (!asked && text_is(key, "capacity"))
                attributes->capacity = value;
            else if (!asked && text_is(key, "label"))
                attributes->label = value;
            if (dot_at_mark(scanner, ',') || dot_at_mark(scanner, ';'))
                TRY(dot_advance(scanner));
        }
        TRY(dot_advance(scanner));
    }
    return STATUS_OK;
}

static enum status add_member(struct dot *dot, struct text name) {
    if (name.length > MAX_NAME_BYTES)
        return refuse_long_name(dot->scanner.problem, dot->scanner.token_line);
    vertex_t vertex;
    TRY(names_add(dot->reading->facts->names, name, &vertex));
    return vertex_list_push(&dot->members, vertex);
}

// Reads the rest of `a:port, b`, whose first name is taken already.
static enum status parse_vertices(struct dot *dot, struct text name) {
    struct dot_scanner *scanner = &dot->scanner;
    for (;;) {
        TRY(add_member(dot, name));
        while (dot_at_mark(scanner, ':')) {
            TRY(dot_advance(scanner));
            TRY(take_name(scanner, &name));
        }
        if (!dot_at_mark(scanner, ','))
            return STATUS_OK;
        TRY(dot_advance(scanner));
        TRY(take_name(scanner, &name));
    }
}

// A subgraph is a set: as an end it gives each of its vertices one edge.
static enum status drop_repeated_members(struct dot *dot, size_t begin) {
    const size_t count = dot->members.count - begin;
    struct keyed *sorted = memory_array(count, sizeof *sorted);
    if (!sorted)
        return STATUS_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        sorted[i] = (struct keyed){dot->members.items[begin + i], begin + i};
    const enum status status = sort_keyed(sorted, count);
    for (size_t i = 1; i < count && status == STATUS_OK; i++)
        if (sorted[i].key == sorted[i - 1].key)
            dot->members.items[sorted[i].value] = NO_VERTEX;
    memory_free(sorted);
    dot->members.count = begin;
    for (size_t at = begin; at < begin + count; at++)
        if (dot->members.items[at] != NO_VERTEX)
            dot->members.items[dot->members.count++] = dot->members.items[at];
    return status;
}

static enum status parse_subgraph(struct dot *dot, struct edge_attributes defaults, size_t depth,
                                  bool *is_reopened) {
    struct dot_scanner *scanner = &dot->scanner;
    if (depth == MOST_NESTING)
        return problem_set(scanner->problem, scanner->token_line,
                           "subgraphs are nested deeper than the limit of %d", MOST_NESTING);
    if (dot_at_keyword(scanner, "subgraph"))
        TRY(dot_advance(scanner));
    if (dot_at_name(scanner) && scanner->text.length <= MAX_NAME_BYTES) {
        const vertex_t known = names_count(dot->subgraph_names);
        vertex_t number;
        TRY(names_add(dot->subgraph_names, scanner->text, &number));
        *is_reopened |= number < known;
        TRY(dot_advance(scanner));
    }
    const size_t begin = dot->members.count;
    TRY(parse_statements(dot, defaults, depth + 1));
    return drop_repeated_members(dot, begin);
}

static bool at_subgraph(const struct dot_scanner *scanner) {
    return dot_at_keyword(scanner, "subgraph") || dot_at_mark(scanner, '{');
}

static enum status push_span(struct dot *dot, size_t begin) {
    if (!memory_reserve(&dot->spans, &dot->span_room, dot->span_count + 1, sizeof *dot->spans))
        return STATUS_NO_MEMORY;
    dot->spans[dot->span_count++] = (struct end_span){begin, dot->members.count};
    return STATUS_OK;
}

static enum status weigh(struct dot *dot, struct edge_attributes attributes,
                         struct decimal *weight) {
    const struct reading *reading = dot->reading;
    const struct text text = attributes.weight.bytes ? attributes.weight : attributes.capacity;
    // In a strict graph, an edge that is stated again without a weight keeps the one it had.
    *weight = (struct decimal){1, dot->strict ? DECIMAL_NAN : 0};
    if (!reading->reads_weights)
        return STATUS_OK;
    if (attributes.weight.bytes && attributes.capacity.bytes && !dot->first_rival_capacity)
        dot->first_rival_capacity = attributes.line;
    if (!text.bytes && is_number(attributes.label) && !dot->first_numeric_label)
        dot->first_numeric_label = attributes.line;
    if (!text.bytes)
        return STATUS_OK;
    dot->has_weights = true;
    const struct line_report report = {dot->scanner.problem, attributes.line,
                                       &reading->facts->has_rounded_integers};
    return read_weight(reading->options->weights, text_trimmed(text), '.', report, weight);
}

static enum status add_edges(struct dot *dot, size_t first_span, struct decimal weight) {
    const vertex_t *members = dot->members.items;
    for (size_t span = first_span; span + 1 < dot->span_count; span++) {
        const struct end_span tails = dot->spans[span], heads = dot->spans[span + 1];
        if ((uint128)(tails.end - tails.begin) * (heads.end - heads.begin) > MAX_EDGES)
            return STATUS_TOO_LARGE;
        for (size_t tail = tails.begin; tail < tails.end; tail++)
            for (size_t head = heads.begin; head < heads.end; head++)
                TRY(edge_list_push(&dot->edges, (struct vertex_pair){members[tail], members[head]},
                                   weight));
    }
    return STATUS_OK;
}

// Reads the rest of a statement whose first end is the members from `begin` on.
static enum status parse_chain(struct dot *dot, struct edge_attributes attributes, size_t depth,
                               size_t begin, bool is_reopened) {
    struct dot_scanner *scanner = &dot->scanner;
    const size_t first_span = dot->span_count;
    TRY(push_span(dot, begin));
    while (scanner->kind == TOKEN_ARC || scanner->kind == TOKEN_EDGE) {
        if ((scanner->kind == TOKEN_ARC) != dot->directed)
            return refuse_token(scanner, dot->directed ? "-> in a digraph" : "-- in a graph");
        TRY(dot_advance(scanner));
        begin = dot->members.count;
        if (at_subgraph(scanner)) {
            TRY(parse_subgraph(dot, attributes, depth, &is_reopened));
        } else {
            struct text name;
            TRY(take_name(scanner, &name));
            TRY(parse_vertices(dot, name));
        }
        if (is_reopened)
            return problem_set(scanner->problem, scanner->token_line,
                               "a subgraph that is opened twice cannot be the end of an edge");
        TRY(push_span(dot, begin));
    }
    TRY(parse_attributes(dot, &attributes));
    if (dot->span_count > first_span + 1) {
        struct decimal weight;
        TRY(weigh(dot, attributes, &weight));
        TRY(add_edges(dot, first_span, weight));
    }
    dot->span_count = first_span;
    return STATUS_OK;
}

static enum status parse_statement(struct dot *dot, struct edge_attributes *defaults,
                                   size_t depth) {
    struct dot_scanner *scanner = &dot->scanner;
    const size_t begin = dot->members.count;
    bool is_reopened = false;
    if (at_subgraph(scanner)) {
        TRY(parse_subgraph(dot, *defaults, depth, &is_reopened));
        return parse_chain(dot, *defaults, depth, begin, is_reopened);
    }
    const bool sets_edges = dot_at_keyword(scanner, "edge");
    if (sets_edges || dot_at_keyword(scanner, "node") || dot_at_keyword(scanner, "graph")) {
        struct edge_attributes ignored = {0};
        TRY(dot_advance(scanner));
        if (!dot_at_mark(scanner, '['))
            return refuse_token(scanner, "'[' (a vertex named as a keyword needs quotes)");
        return parse_attributes(dot, sets_edges ? defaults : &ignored);
    }
    struct text name;
    TRY(take_name(scanner, &name));
    if (dot_at_mark(scanner, '=')) {
        TRY(dot_advance(scanner));
        return take_name(scanner, &name);
    }
    TRY(parse_vertices(dot, name));
    return parse_chain(dot, *defaults, depth, begin, false);
}

static enum status parse_statements(struct dot *dot, struct edge_attributes defaults,
                                    size_t depth) {
    struct dot_scanner *scanner = &dot->scanner;
    TRY(take_mark(scanner, '{'));
    while (!dot_at_mark(scanner, '}')) {
        TRY(dot_at_mark(scanner, ';') ? dot_advance(scanner)
                                      : parse_statement(dot, &defaults, depth));
        if (depth == 0)
            dot->members.count = 0;
    }
    return dot_advance(scanner);
}

static enum status report_weights(const struct dot *dot) {
    const struct reading *reading = dot->reading;
    const char *asked = reading->options->weight_column;
    if (asked && reading->reads_weights && !dot->has_weights && dot->edges.count > 0)
        return problem_set(dot->scanner.problem, 0, "--weight: no edge has the attribute '%s'",
                           shown(text_of(asked)).text);
    if (dot->first_rival_capacity)
        account_doubt(reading->account, dot->first_rival_capacity,
                      "took an edge's weight, not its capacity (--weight decides)");
    if (dot->first_numeric_label && !dot->has_weights)
        account_doubt(reading->account, dot->first_numeric_label,
                      "edges have numbers as labels but no weights, so each weighs 1 "
                      "(--weight label or --unweighted decides)");
    return STATUS_OK;
}

static enum status parse_graph(struct dot *dot) {
    struct dot_scanner *scanner = &dot->scanner;
    TRY(parse_opening(scanner, &dot->strict, &dot->directed));
    TRY(parse_statements(dot, (struct edge_attributes){0}, 0));
    if (dot_at_mark(scanner, ';'))
        TRY(dot_advance(scanner));
    if (scanner->kind != TOKEN_END)
        return refuse_token(scanner, "nothing after the one graph");
    TRY(report_weights(dot));
    if (dot->strict)
        TRY(combine_duplicates(&dot->edges, DUPLICATES_LAST, dot->directed));
    dot->reading->facts->orientation =
        dot->directed ? ORIENTATION_DIRECTED : ORIENTATION_UNDIRECTED;
    return reading_deliver(dot->reading, &dot->edges);
}

enum status read_dot(struct reading *reading) {
    struct source *source = reading->source;
    TRY(source_peek(source, SIZE_MAX));
    struct dot dot = {.reading = reading,
                      .scanner = scanner_for(source, &source->problem),
                      .subgraph_names = names_new()};
    char *spelled = dot.scanner.spelled = memory_array(source->length, 1);
    const enum status status = spelled && dot.subgraph_names ? parse_graph(&dot) : STATUS_NO_MEMORY;
    memory_free(spelled);
    edge_list_free(&dot.edges);
    memory_free(dot.members.items);
    memory_free(dot.spans);
    names_free(dot.subgraph_names);
    return status;
}
