// Edge lists: a table with a row for each edge. io/table/ finds the layout and parses the rows;
// what needs all of them, in order, is done here.
#include "io/formats/formats.h"
#include "io/table/claims.h"
#include "io/table/layout/header.h"
#include "io/table/rows/cells.h"
#include "io/table/rows/rows.h"
#include "io/table/rows/sides.h"

#include <inttypes.h>

enum {
    SHORTEST_ROW = 3, // a name, a delimiter and a line end; blanks need a second name
    FEWEST_COUNTED_ROWS = 5
};

struct edge_table {
    struct layout layout;
    struct row_parser parser;
    struct sides sides;
    uint64_t edges_seen;
    bool first_ends_recur;
};

static enum status parse(const void *context, struct block *block) {
    return parse_table_rows(&((const struct edge_table *)context)->parser, block);
}

static size_t whole_rows(const void *context, struct text lines) {
    return whole_table_rows(&((const struct edge_table *)context)->layout, lines);
}

static enum status place_on_sides(struct sides *sides, struct edge_list *edges) {
    for (size_t edge = 0; edge < edges->count; edge++) {
        if (edges->exponents[edge] != ONLY_TARGET)
            TRY(place_on_side(sides, 0, &edges->ends[edge].from));
        if (edges->exponents[edge] != ONLY_SOURCE)
            TRY(place_on_side(sides, 1, &edges->ends[edge].to));
    }
    return STATUS_OK;
}

static void drop_lone_ends(struct block *block) {
    struct edge_list *edges = &block->edges;
    size_t kept = 0;
    for (size_t edge = 0; edge < edges->count; edge++) {
        if (edges->exponents[edge] == ONLY_SOURCE || edges->exponents[edge] == ONLY_TARGET)
            continue;
        edges->ends[kept] = edges->ends[edge];
        edges->digits[kept] = edges->digits[edge];
        edges->exponents[kept] = edges->exponents[edge];
        if (block->rows)
            block->rows[kept] = block->rows[edge];
        kept++;
    }
    edges->count = kept;
}

// The first row's ends are the vertices 0 and 1.
static void watch_first_ends(struct edge_table *table, const struct edge_list *edges) {
    for (size_t edge = table->edges_seen == 0; edge < edges->count; edge++)
        table->first_ends_recur |= MIN(edges->ends[edge].from, edges->ends[edge].to) < 2;
    table->edges_seen += edges->count;
}

static enum status settle(void *context, struct block *block) {
    struct edge_table *table = context;
    if (table->layout.is_bipartite)
        TRY(place_on_sides(&table->sides, &block->edges));
    if (block->tallies[LACKING_ENDS].count > 0)
        drop_lone_ends(block);
    if (table->layout.first_row == FIRST_ROW_MAY_NAME && !table->first_ends_recur)
        watch_first_ends(table, &block->edges);
    return STATUS_OK;
}

static bool counts_agree(struct counts counts, uint64_t vertices, uint64_t edges) {
    const uint64_t *values = counts.values;
    if (counts.count == 1)
        return values[0] == vertices || values[0] == edges;
    return (values[0] == vertices && values[1] == edges) ||
           (values[0] == edges && values[1] == vertices);
}

static void doubt_top(const struct reading *reading, const struct edge_table *table) {
    const struct layout *layout = &table->layout;
    const struct counts counts = layout->counts;
    const struct names *names = reading->facts->names;
    const uint64_t vertices = names_count(names), edges = reading->facts->edge_count;
    if (layout->first_row == FIRST_ROW_MAY_COUNT) {
        // As an edge, the row may have added two vertices of its own.
        if (edges >= FEWEST_COUNTED_ROWS && counts.values[1] == edges - 1 &&
            vertices - counts.values[0] <= 2)
            account_doubt(reading->account, counts.line,
                          "took the first row as an edge, though it could count the vertices and "
                          "edges below it (--header skips it, --no-header keeps it)");
    } else if (counts.count > 0 && !counts_agree(counts, vertices, edges)) {
        account_doubt(reading->account, counts.line,
                      "skipped what looks like counts, though the table has %" PRIu64
                      " vertices and %" PRIu64 " edges (a # before it makes it a comment, and "
                      "--default-weight W an edge)",
                      vertices, edges);
    }
    if (layout->first_row == FIRST_ROW_MAY_NAME && !table->first_ends_recur)
        doubt_first_row(reading, layout);
    // Where weights are read, a header's name among them has been refused already.
    if (layout->has_header_row && !table->parser.has_weights && !reading->options->is_query &&
        reading->options->header == HEADER_AUTO &&
        names_find(names, layout->end_names[0]) != NO_VERTEX &&
        names_find(names, layout->end_names[1]) != NO_VERTEX)
        account_doubt(reading->account, 0,
                      "'%s' and '%s' name vertices as well as columns: is the header repeated? "
                      "(--header says that they are vertices)",
                      shown(layout->end_names[0]).text, shown(layout->end_names[1]).text);
}

static enum status doubt_rows(const struct reading *reading, const struct tally *tallies) {
    if (tallies[ROWLIKE_COMMENTS].count > 0)
        account_doubt(reading->account, tallies[ROWLIKE_COMMENTS].first_line,
                      "skipped a comment that looks like a row (%" PRIu64 " in all); a name that "
                      "starts with # or %% needs quotes, or a CSV header above it; --header takes "
                      "the one above the first row for column names",
                      tallies[ROWLIKE_COMMENTS].count);
    if (tallies[LONG_EXPONENTS].count > 0)
        account_doubt(reading->account, tallies[LONG_EXPONENTS].first_line,
                      "took a long number with an exponent for a name as it stands; "
                      "write it in full if it is meant as the others are");
    const struct tally lacking = tallies[LACKING_ENDS];
    if (lacking.count > 0 && reading->facts->edge_count == 0)
        return problem_set(&reading->source->problem, lacking.first_line,
                           "a vertex's name is missing, in every row (--ends picks other columns)");
    if (lacking.count > 0)
        account_doubt(reading->account, lacking.first_line,
                      "a row that lacks an end makes no edge, though its other end is a vertex "
                      "(%" PRIu64 " in all)",
                      lacking.count);
    return STATUS_OK;
}

static enum status doubt_dictionaries(const struct reading *reading, const struct layout *layout,
                                      const struct tally *tallies) {
    const struct tally lacking = tallies[LACKING_WEIGHTS];
    const struct tally other = tallies[tallies[RIVAL_KEYS].count > 0 ? RIVAL_KEYS : OTHER_NUMBERS];
    const bool has_weights = tallies[KEYED_WEIGHTS].count > 0;
    if (!has_weights && layout->key_is_asked && lacking.count > 0)
        return problem_set(&reading->source->problem, lacking.first_line,
                           "--weight: no edge has the attribute '%s'", shown(layout->key).text);
    if (tallies[RIVAL_KEYS].count > 0 || (other.count > 0 && !has_weights))
        account_doubt(reading->account, other.first_line,
                      "took the weights only from '%s', though this edge has another number "
                      "(--weight KEY or --unweighted decides)",
                      shown(layout->key).text);
    if (has_weights)
        doubt_defaulted_weights(reading, lacking.first_line, lacking.count);
    return STATUS_OK;
}

static void doubt_decimal_marks(const struct reading *reading, const struct tally *tallies) {
    const bool dots = tallies[DOTTED_THOUSANDS].count > 0;
    if (dots || (tallies[COMMA_THOUSANDS].count > 0 && tallies[COMMA_FRACTIONS].count == 0))
        account_doubt(reading->account,
                      tallies[dots ? DOTTED_THOUSANDS : COMMA_THOUSANDS].first_line,
                      "took the %s in a weight as its decimal mark; if it marks thousands, "
                      "take it out with tr -d %s",
                      dots ? "point" : "comma", dots ? "." : ",");
}

static enum status read_rows(struct reading *reading, struct edge_table *table) {
    const struct layout *layout = &table->layout;
    table->parser = row_parser_for(reading, layout);
    struct line_format format = {.context = table,
                                 .parse = parse,
                                 .settle = settle,
                                 .whole_rows = whole_rows,
                                 .least_bytes_per_edge =
                                     SHORTEST_ROW + (layout->delimiter == BLANKS),
                                 .has_tokens = !reading->options->is_query,
                                 .has_weights = table->parser.has_weights,
                                 .keeps_rows = reading->options->keeps_text};
    if (layout->is_bipartite) {
        table->sides = (struct sides){.cells = names_new(), .names = reading->facts->names};
        format.token_names = table->sides.cells;
        if (!format.token_names)
            return STATUS_NO_MEMORY;
    }
    TRY(read_blocks(reading, &format));
    // The fast path passes over the rows that claim what the first does.
    const enum claim usual = claim_of(layout->usual_direction);
    reading->facts->claims_arcs = usual >= CLAIM_ARC || format.tallies[CLAIMED_ARCS].count > 0;
    reading->facts->claims_edges = usual == CLAIM_EDGE || format.tallies[CLAIMED_EDGES].count > 0;
    doubt_top(reading, table);
    doubt_decimal_marks(reading, format.tallies);
    TRY(doubt_rows(reading, format.tallies));
    return doubt_dictionaries(reading, layout, format.tallies);
}

enum status read_edge_list(struct reading *reading) {
    struct edge_table table = {.edges_seen = 0};
    enum status status = find_layout(reading, &table.layout);
    if (status == STATUS_OK)
        status = read_rows(reading, &table);
    layout_free(&table.layout);
    sides_free(&table.sides);
    return status;
}
