// DIMACS in all its dialects, and PACE.
#include "io/formats/dimacs_names.h"
#include "io/formats/formats.h"
#include "io/lines/quick_rows.h"

#include <inttypes.h>

enum dimacs_tally {
    UNKNOWN_LINES,
    WEIGHTED_EDGES,
    UNWEIGHTED_EDGES,
    LOWER_BOUNDS
};

enum {
    SHORTEST_LINE = 4,
    LINES_BEFORE_PROBLEM = 20, // that are no comments, at most
};

// The fields of `a U V LOW CAPACITY COST`, after the ends.
enum min_cost_field {
    FIELD_LOWER_BOUND,
    FIELD_CAPACITY,
    FIELD_COST,
    MIN_COST_FIELDS
};

struct dialect {
    const char *type;
    bool directed;
    bool has_bare_edges; // lines of `U V`, with no letter
    bool has_costs;
};

static const struct dialect dialects[] = {
    {"max", .directed = true},
    {"sp", .directed = true},
    {"asn", .directed = true},
    {"min", .directed = true, .has_costs = true},
    {.type = "edge"},
    {.type = "edges"},
    {.type = "col"},
    {.type = "cut"},
    {"tw", .has_bare_edges = true},
    {"ds", .has_bare_edges = true},
    {"td", .has_bare_edges = true},
    {"tdp", .has_bare_edges = true},
    {"cep", .has_bare_edges = true},
};

struct dimacs {
    const struct reading *reading;
    const struct dialect *dialect;
    struct text type;
    uint64_t vertices, edges; // as promised
    uint64_t problem_line;
    size_t weight_field;
};

bool is_dimacs_comment(struct text line) {
    return line.length == 0 || line.bytes[0] == '#' || line.bytes[0] == '%' ||
           (line.bytes[0] == 'c' && (line.length == 1 || !is_letter(line.bytes[1])));
}

static const struct dialect *dialect_of(struct text type) {
    for (size_t i = 0; i < COUNT_OF(dialects); i++)
        if (text_is(type, dialects[i].type))
            return &dialects[i];
    return NULL;
}

bool is_dimacs_type(struct text word) {
    return dialect_of(word) || text_is(word, "cnf");
}

static bool parse_problem(struct text line, struct dimacs *dimacs) {
    if (!text_equals(take_word(&line), text_of("p")))
        return false;
    dimacs->type = take_word(&line);
    dimacs->dialect = dialect_of(dimacs->type);
    return parse_count(take_word(&line), &dimacs->vertices) &&
           parse_count(take_word(&line), &dimacs->edges);
}

// A problem of an unknown type counts only if nothing but comments came before it.
static bool is_dimacs_problem(struct text line, bool is_first) {
    struct dimacs dimacs;
    return parse_problem(line, &dimacs) &&
           (dimacs.dialect || (is_first && is_dimacs_type(dimacs.type)));
}

static enum status recognise_dimacs(const struct opening *opening, enum verdict *verdict) {
    size_t offset = opening->first_offset;
    for (size_t other_lines = 0; other_lines < LINES_BEFORE_PROBLEM;) {
        struct text line;
        TRY(source_peek_line(opening->source, &offset, &line));
        if (!line.bytes)
            break;
        line = text_trimmed(line);
        if (is_dimacs_problem(line, other_lines == 0)) {
            bool is_dot; // whose comments and labels can hold any line
            TRY(starts_as_dot(opening->source, &is_dot));
            *verdict = is_dot ? VERDICT_NO : VERDICT_SURE;
            break;
        }
        // What follows an open quote in a row may be part of a name.
        const bool may_be_row = !is_dimacs_comment(line) || text_starts_with(line, "c\t");
        if (may_be_row && has_odd_quotes(line))
            break;
        other_lines += !is_dimacs_comment(line);
    }
    return STATUS_OK;
}

static enum status read_problem(const struct reading *reading, struct dimacs *dimacs) {
    struct source *source = reading->source;
    for (bool has_noted = false;;) {
        size_t offset = 0;
        struct text line;
        TRY(source_peek_line(source, &offset, &line));
        if (!line.bytes)
            return problem_set(&source->problem, 0, "no DIMACS problem line (p TYPE N M)");
        dimacs->problem_line = source->line;
        source_skip_lines(source, offset);
        line = text_trimmed(line);
        if (parse_problem(line, dimacs))
            return STATUS_OK;
        if (is_dimacs_comment(line))
            continue;
        struct text rest = line;
        const struct text letter = take_word(&rest);
        if (is_digit(line.bytes[0]) ||
            text_among(letter, (const char *[]){"a", "e", "n", "p", NULL}) >= 0)
            return problem_set(&source->problem, dimacs->problem_line,
                               "the problem line (p TYPE N M) must come first "
                               "(-f edges reads an edge list)");
        if (!has_noted)
            account_doubt(reading->account, dimacs->problem_line,
                          "skipped '%s' above the problem line", shown(line).text);
        has_noted = true;
    }
}

static enum status parse_edge(const struct dimacs *dimacs, struct text rest, struct block *block) {
    const vertex_t vertices = (vertex_t)dimacs->vertices;
    struct vertex_pair ends = {0};
    TRY(read_vertex_number(take_word(&rest), vertices, block_report(block), &ends.from));
    TRY(read_vertex_number(take_word(&rest), vertices, block_report(block), &ends.to));
    struct text fields[MIN_COST_FIELDS + 1];
    size_t count = 0;
    while (count < COUNT_OF(fields) && (fields[count] = take_word(&rest)).length > 0)
        count++;
    if (dimacs->dialect->has_costs ? count != MIN_COST_FIELDS : count > 1)
        return problem_set(&block->problem, block->line, "in p %s an edge is %s",
                           dimacs->dialect->type,
                           dimacs->dialect->has_costs ? "a U V LOW CAPACITY COST"
                                                      : "two vertices and at most a weight");
    if (dimacs->dialect->has_costs && !text_is(fields[FIELD_LOWER_BOUND], "0"))
        block_tally(block, LOWER_BOUNDS);
    block_tally(block, count > 0 ? WEIGHTED_EDGES : UNWEIGHTED_EDGES);
    struct decimal weight = default_weight(dimacs->reading);
    if (count > 0 && dimacs->reading->reads_weights)
        TRY(read_weight(dimacs->reading->options->weights, fields[dimacs->weight_field], '.',
                        block_report(block), &weight));
    block_add(block, ends, weight);
    return STATUS_OK;
}

static enum status parse_node(const struct dimacs *dimacs, struct text rest, struct block *block) {
    const struct text number = take_word(&rest), role = take_word(&rest);
    if (!text_is(role, "s") && !text_is(role, "t"))
        return STATUS_OK;
    vertex_t vertex = 0;
    TRY(read_vertex_number(number, (vertex_t)dimacs->vertices, block_report(block), &vertex));
    return vertex_list_push(text_is(role, "s") ? &block->sources : &block->sinks, vertex);
}

static enum status parse_line(const struct dimacs *dimacs, struct text line, struct block *block) {
    struct text rest = line;
    const struct text letter = take_word(&rest);
    if (is_dimacs_comment(line))
        return STATUS_OK;
    if (dimacs->dialect->has_bare_edges && is_digit(line.bytes[0]))
        return parse_edge(dimacs, line, block);
    if (text_is(letter, "a") || text_is(letter, "e"))
        return parse_edge(dimacs, rest, block);
    if (text_is(letter, "n"))
        return parse_node(dimacs, rest, block);
    if (text_is(letter, "p"))
        return problem_set(&block->problem, block->line, "a second problem line");
    if (letter.length > 1 || !is_letter(letter.bytes[0]))
        return problem_set(&block->problem, block->line, "'%s' is no DIMACS line",
                           shown(line).text);
    block_tally(block, UNKNOWN_LINES);
    return STATUS_OK;
}

// Takes the lines from `at` on that look like the edge just parsed.
static const char *parse_alike(const struct dimacs *dimacs, struct text edge_line, bool has_weight,
                               const char *at, struct block *block) {
    const struct reading *reading = dimacs->reading;
    const struct quick_shape shape = {
        .letter = (char)(is_digit(edge_line.bytes[0]) ? 0 : edge_line.bytes[0]),
        .separator = text_contains(edge_line, '\t') ? '\t' : ' ',
        .has_weight = has_weight,
        .allows_negative = !reading->reads_weights || reading->options->weights != WEIGHTS_CAPACITY,
        .lowest = 1,
        .from_span = (uint32_t)dimacs->vertices,
        .to_span = (uint32_t)dimacs->vertices};
    if (!has_weight && reading->options->has_default_weight)
        return at; // quick rows would weigh 1
    const size_t before = block->edges.count;
    at = parse_quick_rows(at, shape, block);
    block->tallies[has_weight ? WEIGHTED_EDGES : UNWEIGHTED_EDGES].count +=
        block->edges.count - before;
    return at;
}

static enum status parse_lines(const void *context, struct block *block) {
    const struct dimacs *dimacs = context;
    for (struct text rest = text_between(block->begin, block->end); rest.length > 0;) {
        const struct text line = text_trimmed(take_line(&rest));
        const size_t edges = block->edges.count;
        const uint64_t weighted = block->tallies[WEIGHTED_EDGES].count;
        TRY(parse_line(dimacs, line, block));
        block->line++;
        if (block->edges.count > edges && !dimacs->dialect->has_costs) {
            const bool has_weight = block->tallies[WEIGHTED_EDGES].count > weighted;
            rest =
                text_between(parse_alike(dimacs, line, has_weight, rest.bytes, block), block->end);
        }
    }
    return STATUS_OK;
}

static enum status check_edge_count(const struct dimacs *dimacs) {
    const struct reading *reading = dimacs->reading;
    const uint64_t found = reading->facts->edge_count;
    if (found < dimacs->edges && 2 * found != dimacs->edges)
        return problem_set(&reading->source->problem, dimacs->problem_line,
                           "the problem line promises %" PRIu64 " edges, but only %" PRIu64
                           " follow: is the file cut off?",
                           dimacs->edges, found);
    if (found != dimacs->edges)
        account_doubt(
            reading->account, dimacs->problem_line,
            "the problem line promises %" PRIu64 " edges; took the %" PRIu64 " that follow%s",
            dimacs->edges, found, found < dimacs->edges ? ", as if it counted each both ways" : "");
    return STATUS_OK;
}

static void note_tallies(const struct reading *reading, const struct tally *tallies) {
    if (tallies[UNKNOWN_LINES].count > 0)
        account_doubt(reading->account, tallies[UNKNOWN_LINES].first_line,
                      "skipped a line that starts with an unknown letter (%" PRIu64 " in all)",
                      tallies[UNKNOWN_LINES].count);
    if (!reading->reads_weights)
        return;
    if (tallies[WEIGHTED_EDGES].count > 0)
        doubt_defaulted_weights(reading, tallies[UNWEIGHTED_EDGES].first_line,
                                tallies[UNWEIGHTED_EDGES].count);
    if (tallies[LOWER_BOUNDS].count > 0 && !reading->options->weight_column)
        account_doubt(reading->account, tallies[LOWER_BOUNDS].first_line,
                      "ignored the lower bounds of arcs (--weight capacity says so)");
}

static enum status read_dimacs(struct reading *reading) {
    struct source *source = reading->source;
    struct dimacs dimacs = {.reading = reading};
    TRY(read_problem(reading, &dimacs));
    if (!dimacs.dialect)
        return problem_set(&source->problem, dimacs.problem_line,
                           "the DIMACS problem '%s' is no graph that is read here",
                           shown(dimacs.type).text);
    TRY(check_promise(&source->problem, dimacs.problem_line, dimacs.vertices, dimacs.edges));
    const char *column = reading->options->weight_column;
    dimacs.weight_field = dimacs.dialect->has_costs ? FIELD_CAPACITY : 0;
    if (dimacs.dialect->has_costs && column && text_is(text_of(column), "cost"))
        dimacs.weight_field = FIELD_COST;
    else
        TRY(refuse_weight_column(reading, "DIMACS"));
    TRY(read_dimacs_names(source, (vertex_t)dimacs.vertices, reading->facts->names));
    reading->facts->orientation =
        dimacs.dialect->directed ? ORIENTATION_DIRECTED : ORIENTATION_UNDIRECTED;
    struct line_format format = {.context = &dimacs,
                                 .parse = parse_lines,
                                 .least_bytes_per_edge = SHORTEST_LINE,
                                 .has_weights = reading->reads_weights};
    TRY(read_blocks(reading, &format));
    note_tallies(reading, format.tallies);
    const char *field = dimacs.weight_field == FIELD_COST ? "cost" : "capacity";
    account_for_weights(reading, format.tallies[WEIGHTED_EDGES].count > 0,
                        dimacs.dialect->has_costs ? field : "last field");
    return check_edge_count(&dimacs);
}

const struct format_entry dimacs_format = {"DIMACS", .recognise = recognise_dimacs,
                                           .read = read_dimacs};
