// Edge lists: rows of `U V [WEIGHT]` among other columns. See formats/edges.md.
#include "io/digits.h"
#include "io/formats/formats.h"
#include "io/quick_rows.h"
#include "io/table/attributes.h"
#include "io/table/column_names.h"
#include "io/table/plain_rows.h"

#include <inttypes.h>

enum edge_tally {
    ROWLIKE_COMMENTS,
    OTHER_ATTRIBUTES,
    ASKED_ATTRIBUTES,
    DOTTED_THOUSANDS
};

enum {
    SHORTEST_ROW = 4
};

struct edge_table {
    const struct reading *reading;
    struct layout layout;
    struct quick_shape shape;
    struct plain_shape plain;
    bool is_quick, is_plain, has_weights;
};

struct row {
    struct row_cursor cursor;
    struct field from, to, weight;
};

static inline void split_row(const struct layout *layout, struct row_cursor cursor,
                             struct row *row) {
    row->from = row->to = row->weight = (struct field){.text = {"", 0}};
    for (struct field other;;) {
        struct field *field = cursor.count == layout->source   ? &row->from
                              : cursor.count == layout->target ? &row->to
                              : cursor.count == layout->weight ? &row->weight
                                                               : &other;
        if (!next_field(&cursor, field) || cursor.state != ROW_OPEN)
            break;
    }
    row->cursor = cursor;
}

static bool fits(const struct layout *layout, const struct row *row) {
    return row->cursor.state == ROW_ENDED &&
           row_fits(row->cursor.count, row->cursor.filled, layout->columns);
}

// A marked line that would be a sound row: `#rust go 3`, but not `# two words`.
static bool comment_looks_like_row(const struct layout *layout, struct text line) {
    struct row row;
    split_row(layout, row_at(line.bytes, line.bytes + line.length, layout->delimiter), &row);
    const char *mark = first_mark_of_line(line.bytes);
    if (!fits(layout, &row) || is_blank(mark[1]) || row.from.text.length < 2 ||
        row.to.text.length == 0 || column_rank(row.to.text, COLUMN_TARGET) >= 0)
        return false;
    if (layout->weight == NO_COLUMN)
        return !layout->names_are_numbers || is_number(row.to.text);
    return is_number(row.weight.text) || text_starts_with(row.weight.text, "{");
}

// Below a CSV header no line is a comment; below a tab-separated one, only what is no row.
static bool is_comment(const struct layout *layout, const char *at, const char *end) {
    if (!is_comment_mark(*first_mark_of_line(at)))
        return false;
    if (!layout->has_header || layout->delimiter == BLANKS)
        return true;
    return layout->delimiter == '\t' &&
           !comment_looks_like_row(layout, text_between(at, after_line(at, end)));
}

static enum status refuse_row(const struct layout *layout, const struct row *row,
                              struct block *block) {
    const size_t fields = MIN(row->cursor.count, MAX(row->cursor.filled, layout->columns));
    if (row->cursor.state == ROW_UNCLOSED_QUOTE)
        return problem_set(&block->problem, block->line, "a quote is never closed");
    if (row->cursor.state == ROW_TEXT_AFTER_QUOTE)
        return problem_set(&block->problem, block->line,
                           "text follows a closing quote (within quotes, write \" as \"\")");
    if (fields == 1)
        return problem_set(&block->problem, block->line,
                           "one field, where the table has %zu (parted by %s)", layout->columns,
                           layout->delimiter == '\t'  ? "tabs"
                           : layout->delimiter == ',' ? "commas"
                           : layout->delimiter == ';' ? "semicolons"
                                                      : "blanks");
    const bool may_be_adjacency = layout->names_are_numbers && !layout->has_header;
    return problem_set(&block->problem, block->line, "%zu fields, where the table has %zu%s",
                       fields, layout->columns,
                       may_be_adjacency ? " (rows of neighbours need -f adj)" : "");
}

static enum status refuse_unknown(struct block *block, uint64_t line, struct text name) {
    return problem_set(&block->problem, line, "the graph has no vertex '%s'", shown(name).text);
}

static inline enum status read_end(const struct edge_table *table, struct field field,
                                   struct block *block, uint32_t *end) {
    if (field_is_empty(field, table->layout.delimiter))
        return problem_set(&block->problem, block->line, "a vertex's name is missing");
    if (field.needs_unquoting)
        field.text.length =
            unquote(block->begin + (field.text.bytes - block->begin), field.text.length);
    if (!table->reading->options->is_query)
        return block_token(block, field.text, end);
    *end = names_find(table->reading->facts->names, field.text);
    return *end == NO_VERTEX ? refuse_unknown(block, block->line, field.text) : STATUS_OK;
}

// Replaces the dictionary by the weight in it, or by 1.
static enum status open_attributes(const struct edge_table *table, struct block *block,
                                   struct text *weight) {
    const char *asked = table->reading->options->weight_column;
    const struct text dictionary = *weight;
    if (asked && is_number(text_of(asked)))
        asked = NULL;
    enum lookup lookup = find_attribute(dictionary, asked ? asked : "weight", weight);
    if (!asked && lookup == LOOKUP_ABSENT)
        lookup = find_attribute(dictionary, "capacity", weight);
    if (!asked && lookup == LOOKUP_ABSENT)
        lookup = find_attribute(dictionary, "cost", weight);
    if (lookup == LOOKUP_MALFORMED)
        return problem_set(&block->problem, block->line, "'%s' is no dictionary of attributes",
                           shown(dictionary).text);
    if (lookup != LOOKUP_EMPTY)
        block_tally(block, lookup == LOOKUP_FOUND ? ASKED_ATTRIBUTES : OTHER_ATTRIBUTES);
    if (lookup != LOOKUP_FOUND)
        *weight = text_of("1");
    return STATUS_OK;
}

// Between semicolons, 1.234 is as likely to be a German thousand as an English fraction.
static bool may_be_thousands(struct text text) {
    return text.length >= 5 && text.length <= 7 && text.bytes[text.length - 4] == '.' &&
           text.bytes[0] != '0' && !text_contains(text, 'e');
}

static inline enum status read_row_weight(const struct edge_table *table, struct text text,
                                          struct block *block, struct decimal *weight) {
    const enum weight_rule rule = table->reading->options->weights;
    const bool semicolons = table->layout.delimiter == ';';
    if (semicolons && may_be_thousands(text))
        block_tally(block, DOTTED_THOUSANDS);
    if (table->layout.has_attributes)
        TRY(open_attributes(table, block, &text));
    else if (text.length > 0 &&
             scan_weight(text.bytes, rule != WEIGHTS_CAPACITY, weight) == text.bytes + text.length)
        return STATUS_OK;
    const char point = semicolons && text_contains(text, ',') ? ',' : '.';
    return read_weight(rule, text, point, block_report(block), weight);
}

static enum status parse_row(const struct edge_table *table, const char **at, struct block *block) {
    const struct layout *layout = &table->layout;
    const char *begin = after_byte_order_mark(*at);
    struct row row;
    split_row(layout, row_at(begin, block->end, layout->delimiter), &row);
    // Among numbers it does not matter which blanks part them.
    if (UNLIKELY(!fits(layout, &row)) && layout->delimiter == '\t' && layout->source == 0 &&
        is_numeric_text(text_between(begin, row.cursor.at)))
        split_row(layout, row_at(begin, block->end, BLANKS), &row);
    *at = row.cursor.at;
    if (row.cursor.filled > 0 || row.cursor.state != ROW_ENDED) {
        if (!fits(layout, &row))
            return refuse_row(layout, &row, block);
        struct vertex_pair ends = {0};
        struct decimal weight = {1, 0};
        TRY(read_end(table, row.from, block, &ends.from));
        TRY(read_end(table, row.to, block, &ends.to));
        if (table->has_weights)
            TRY(read_row_weight(table, row.weight.text, block, &weight));
        block_add(block, ends, weight);
    }
    block->line += 1 + row.cursor.inner_lines;
    return STATUS_OK;
}

// Looks up the last `count` pairs, which came from one line each.
static enum status find_queried(const struct names *names, struct block *block, size_t count) {
    struct vertex_pair *pairs = block->edges.ends + block->edges.count - count;
    for (size_t i = 0; i < count; i++) {
        const struct vertex_pair found = {names_find_number(names, pairs[i].from),
                                          names_find_number(names, pairs[i].to)};
        if (found.from == NO_VERTEX || found.to == NO_VERTEX)
            return problem_set(&block->problem, block->line - count + i,
                               "the graph has no vertex '%" PRIu32 "'",
                               found.from == NO_VERTEX ? pairs[i].from : pairs[i].to);
        pairs[i] = found;
    }
    return STATUS_OK;
}

static enum status parse_some_rows(const struct edge_table *table, const char **at,
                                   struct block *block) {
    const char *begin = *at;
    if (table->is_quick && is_digit(*begin)) {
        const size_t before = block->edges.count;
        *at = parse_quick_rows(begin, table->shape, block);
        if (table->reading->options->is_query)
            TRY(find_queried(table->reading->facts->names, block, block->edges.count - before));
    }
    if (*at == begin && table->is_plain)
        *at = parse_plain_rows(begin, &table->plain, block);
    if (*at != begin)
        return STATUS_OK;
    if (!is_comment(&table->layout, begin, block->end))
        return parse_row(table, at, block);
    *at = after_line(begin, block->end);
    if (comment_looks_like_row(&table->layout, text_between(begin, *at)))
        block_tally(block, ROWLIKE_COMMENTS);
    block->line++;
    return STATUS_OK;
}

static enum status parse_rows(const void *context, struct block *block) {
    for (const char *at = block->begin; at < block->end;) {
        const char *begin = at;
        TRY(parse_some_rows(context, &at, block));
        if (block->rows)
            block_keep_rows(block, text_between(begin, at));
    }
    return STATUS_OK;
}

// A row runs over several lines only within quotes.
static size_t whole_rows(const void *context, struct text lines) {
    const struct layout *layout = &((const struct edge_table *)context)->layout;
    const char *at = lines.bytes, *end = at + lines.length;
    if (!text_contains(lines, '"') || !has_line_with_odd_quotes(lines))
        return lines.length;
    while (text_contains(text_between(at, end), '"')) {
        const char *quote = memchr(at, '"', (size_t)(end - at)), *begin = quote;
        while (begin > at && begin[-1] != '\n')
            begin--;
        if (is_comment(layout, begin, end)) {
            at = after_line(quote, end);
            continue;
        }
        const struct row_cursor row =
            finished_row(row_at(after_byte_order_mark(begin), end, layout->delimiter));
        if (row.state == ROW_UNCLOSED_QUOTE)
            return (size_t)(begin - lines.bytes);
        at = row.at;
    }
    return lines.length;
}

static bool counts_agree(const struct layout *layout, uint64_t vertices, uint64_t edges) {
    const uint64_t *counts = layout->counts;
    if (layout->count_count == 1)
        return counts[0] == vertices || counts[0] == edges;
    return (counts[0] == vertices && counts[1] == edges) ||
           (counts[0] == edges && counts[1] == vertices);
}

static void note_counts(const struct reading *reading, const struct layout *layout) {
    enum {
        FEWEST_TELLING_ROWS = 4
    };
    const uint64_t vertices = names_count(reading->facts->names);
    const uint64_t edges = reading->facts->edge_count;
    if (layout->count_count > 0 && !counts_agree(layout, vertices, edges))
        account_doubt(reading->account, layout->count_line,
                      "skipped what looks like counts, though the table has %" PRIu64
                      " vertices and %" PRIu64 " edges (a # before it makes it a comment)",
                      vertices, edges);
    // As an edge, the row may have added two vertices of its own.
    if (layout->starts_with_integers && reading->options->header == HEADER_AUTO &&
        !reading->options->is_query && edges > FEWEST_TELLING_ROWS &&
        layout->counts[1] == edges - 1 && vertices - layout->counts[0] <= 2)
        account_doubt(reading->account, layout->count_line,
                      "took the first row as an edge, though it could count the vertices and edges "
                      "below it (--header skips it, --no-header keeps it)");
}

static enum status note_tallies(const struct reading *reading, const struct tally *tallies) {
    const char *asked = reading->options->weight_column;
    if (tallies[ROWLIKE_COMMENTS].count > 0)
        account_doubt(reading->account, tallies[ROWLIKE_COMMENTS].first_line,
                      "skipped a comment that looks like a row (%" PRIu64 " in all); a name that "
                      "starts with # or %% needs quotes, or a CSV header above it",
                      tallies[ROWLIKE_COMMENTS].count);
    if (tallies[OTHER_ATTRIBUTES].count > 0 && asked && tallies[ASKED_ATTRIBUTES].count == 0)
        return problem_set(&reading->source->problem, tallies[OTHER_ATTRIBUTES].first_line,
                           "--weight: no edge has the attribute '%s'", shown(text_of(asked)).text);
    if (tallies[OTHER_ATTRIBUTES].count > 0)
        account_doubt(reading->account, tallies[OTHER_ATTRIBUTES].first_line,
                      "an edge with attributes but no weight among them weighs 1 "
                      "(--weight KEY or --unweighted decides)");
    if (tallies[DOTTED_THOUSANDS].count > 0)
        account_doubt(reading->account, tallies[DOTTED_THOUSANDS].first_line,
                      "took the point in a weight as its decimal mark, not as marking thousands");
    return STATUS_OK;
}

static void choose_fast_paths(struct edge_table *table) {
    const struct layout *layout = &table->layout;
    const struct read_options *options = table->reading->options;
    const bool weighs = table->has_weights;
    const bool is_simple = !layout->has_attributes && !(layout->delimiter == ';' && weighs);
    const bool allows_negative = !weighs || options->weights != WEIGHTS_CAPACITY;
    table->is_quick =
        is_simple && layout->source == 0 && layout->target == 1 && layout->columns <= 3;
    table->shape = (struct quick_shape){.separator = layout->first_separator,
                                        .has_weight = layout->columns == 3,
                                        .allows_negative = allows_negative};
    table->is_plain = is_simple && !options->is_query;
    table->plain =
        (struct plain_shape){layout, weighs ? layout->weight : NO_COLUMN, allows_negative,
                             table->is_quick && layout->names_are_numbers};
}

enum status read_edge_list(struct reading *reading) {
    struct edge_table table = {.reading = reading};
    const struct layout *layout = &table.layout;
    TRY(find_layout(reading, &table.layout));
    table.has_weights = reading->reads_weights && layout->weight != NO_COLUMN;
    choose_fast_paths(&table);
    struct line_format format = {.context = &table,
                                 .parse = parse_rows,
                                 .whole_rows = whole_rows,
                                 .least_bytes_per_edge = SHORTEST_ROW,
                                 .has_tokens = !reading->options->is_query,
                                 .has_weights = table.has_weights,
                                 .keeps_rows = reading->options->keeps_text};
    TRY(read_blocks(reading, &format));
    note_counts(reading, layout);
    return note_tallies(reading, format.tallies);
}
