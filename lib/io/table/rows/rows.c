#include "io/table/rows/rows.h"

#include "io/columns/column_names.h"
#include "io/table/claims.h"
#include "io/table/rows/cells.h"
#include "io/table/spelling.h"

#include <inttypes.h>

struct row {
    struct row_cursor cursor;
    struct field from, to, weight, direction;
};

static inline void split_row(const struct layout *layout, struct row_cursor cursor,
                             struct row *row) {
    row->from = row->to = row->weight = row->direction = (struct field){.text = {"", 0}};
    for (struct field other;;) {
        struct field *field = cursor.count == layout->source      ? &row->from
                              : cursor.count == layout->target    ? &row->to
                              : cursor.count == layout->weight    ? &row->weight
                              : cursor.count == layout->direction ? &row->direction
                                                                  : &other;
        if (!next_field(&cursor, field) || cursor.state != ROW_OPEN)
            break;
    }
    row->cursor = cursor;
}

static bool fits(const struct layout *layout, const struct row *row) {
    return row->cursor.state == ROW_ENDED && row->cursor.count >= layout->least_columns &&
           row->cursor.filled <= layout->columns;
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
    if (!layout->has_header_row || layout->delimiter == BLANKS)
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
    if (row->cursor.state == ROW_NO_TUPLE)
        return problem_set(&block->problem, block->line,
                           "the other rows are tuples, one to a line");
    const bool is_bare =
        !layout->has_header_row && (layout->delimiter == BLANKS || layout->delimiter == '\t');
    const bool lacks_weight =
        MAX(fields, layout->columns) == 3 && MIN(fields, layout->columns) == 2;
    return problem_set(&block->problem, block->line,
                       "%zu field%s, where the table has %zu parted by %s%s%s", fields,
                       fields == 1 ? "" : "s", layout->columns, delimiter_name(layout->delimiter),
                       lacks_weight ? "; --default-weight W lets a row lack its weight" : "",
                       is_bare ? " (rows of any length need -f adj, -f sif or -f tsort)" : "");
}

static enum status add_lone_end(const struct row_parser *parser, size_t end, struct field field,
                                struct block *block) {
    if (parser->reading->options->is_query)
        return problem_set(&block->problem, block->line, "a vertex's name is missing");
    block_tally(block, LACKING_ENDS);
    if (is_gap(parser->layout, end, field))
        return STATUS_OK;
    uint32_t token;
    TRY(read_end_cell(parser->reading, parser->layout, end, field, block, &token));
    block->edges.ends[block->edges.count] = (struct vertex_pair){token, token};
    block->edges.exponents[block->edges.count++] = end == 0 ? ONLY_SOURCE : ONLY_TARGET;
    return STATUS_OK;
}

static enum status add_row(const struct row_parser *parser, const struct row *row,
                           struct block *block) {
    const struct layout *layout = parser->layout;
    if (is_gap(layout, 0, row->from))
        return add_lone_end(parser, 1, row->to, block);
    if (is_gap(layout, 1, row->to))
        return add_lone_end(parser, 0, row->from, block);
    struct vertex_pair ends = {0};
    struct decimal weight = {1, 0};
    TRY(read_end_cell(parser->reading, layout, 0, row->from, block, &ends.from));
    TRY(read_end_cell(parser->reading, layout, 1, row->to, block, &ends.to));
    if (layout->direction != NO_COLUMN)
        TRY(read_direction_cell(layout, row->direction.text, block, &ends));
    if (parser->has_weights)
        TRY(read_weight_cell(parser->reading, layout, row->weight.text, block, &weight));
    block_add(block, ends, weight);
    return STATUS_OK;
}

static enum status parse_row(const struct row_parser *parser, const char **at,
                             struct block *block) {
    const struct layout *layout = parser->layout;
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
        TRY(add_row(parser, &row, block));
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

static enum status parse_some_rows(const struct row_parser *parser, const char **at,
                                   struct block *block) {
    const char *begin = *at;
    if (parser->is_quick && is_digit(*begin)) {
        const size_t before = block->edges.count;
        *at = parse_quick_rows(begin, parser->quick, block);
        if (parser->reading->options->is_query)
            TRY(find_queried(parser->reading->facts->names, block, block->edges.count - before));
    }
    if (*at == begin && parser->is_plain)
        *at = parse_plain_rows(begin, &parser->plain, block);
    if (*at != begin)
        return STATUS_OK;
    if (!is_comment(parser->layout, begin, block->end))
        return parse_row(parser, at, block);
    *at = after_line(begin, block->end);
    if (comment_looks_like_row(parser->layout, text_between(begin, *at)))
        block_tally(block, ROWLIKE_COMMENTS);
    block->line++;
    return STATUS_OK;
}

enum status parse_table_rows(const struct row_parser *parser, struct block *block) {
    for (const char *at = block->begin; at < block->end;) {
        const char *begin = at;
        TRY(parse_some_rows(parser, &at, block));
        if (block->rows)
            block_keep_rows(block, text_between(begin, at));
    }
    return STATUS_OK;
}

size_t whole_table_rows(const struct layout *layout, struct text lines) {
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

struct row_parser row_parser_for(const struct reading *reading, const struct layout *layout) {
    const struct read_options *options = reading->options;
    const bool weighs = reading->reads_weights && layout->weight != NO_COLUMN;
    const bool allows_negative = !weighs || options->weights != WEIGHTS_CAPACITY;
    const bool is_simple = !layout->has_dictionaries && !(layout->delimiter == ';' && weighs) &&
                           layout->delimiter != TUPLES && layout->delimiter != ARROWS &&
                           claim_of(layout->usual_direction) != CLAIM_REVERSED_ARC;
    const bool is_quick = is_simple && layout->source == 0 && layout->target == 1 &&
                          layout->columns <= 3 && !layout->spellings[0].adds_point_zero &&
                          !layout->spellings[1].adds_point_zero;
    return (struct row_parser){.reading = reading,
                               .layout = layout,
                               .quick = {.separator = layout->first_separator,
                                         .has_weight = layout->columns == 3,
                                         .allows_negative = allows_negative,
                                         .from_span = UINT32_MAX,
                                         .to_span = UINT32_MAX},
                               .plain = {layout, weighs ? layout->weight : NO_COLUMN,
                                         allows_negative, is_quick && layout->names_are_numbers},
                               .is_quick = is_quick,
                               .is_plain = is_simple && !options->is_query,
                               .has_weights = weighs};
}
