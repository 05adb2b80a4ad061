// Three things speak for a header: names that we know, cells unlike those below them, and names
// that are no vertices. Known names and one of the others make it sure; less gets a doubt.
#include "io/table/layout/header.h"

#include "io/columns/column_names.h"
#include "io/table/layout/looks.h"
#include "io/table/layout/named_ends.h"
#include "io/table/layout/roles.h"

enum verdict {
    SURELY_EDGE,
    RATHER_EDGE,
    EDGE_IF_ENDS_RECUR, // which the rest of the input will tell
    RATHER_HEADER,
    SURELY_HEADER,
};

// Below this many rows, a pattern in them may be chance.
enum {
    FEW_ROWS = 2,
    TELLING_ROWS = 8
};

bool row_names_ends(const struct table_profile *table, size_t row) {
    const size_t filled = table->sample.rows[row].filled;
    bool has_source = false, has_target = false;
    for (size_t column = 0; column < MIN(filled, (size_t)SEARCHED_COLUMNS); column++) {
        has_source |= column_rank(cell_at(table, row, column), COLUMN_SOURCE) >= 0;
        has_target |= column_rank(cell_at(table, row, column), COLUMN_TARGET) >= 0;
    }
    if (!has_source || !has_target)
        return false;
    if (filled == 2)
        return !sample_row_is_quoted_by_half(&table->sample, row);
    // `source target 5` is an edge.
    const struct text third = cell_at(table, row, 2);
    return !text_starts_with(third, "{") &&
           !find_arrow(sample_row_text(&table->sample, row)).bytes &&
           (!is_number(third) || filled > 3);
}

static bool is_word(struct text text) {
    return text.length == 0 || (cell_kind_of(text) == CELL_TEXT && !is_digit(text.bytes[0]) &&
                                !strchr("{-<", text.bytes[0]));
}

static bool names_are_words(const struct table_profile *table) {
    for (size_t column = 0; column < MIN(table->column_count, (size_t)SEARCHED_COLUMNS); column++)
        if (!is_word(table->columns[column].name))
            return false;
    return true;
}

// Whether words stand above numbers where no edge could have them: at both ends, or beyond.
static bool differs_in_kind(const struct table_profile *table) {
    size_t numeric_ends = 0, numeric_others = 0;
    for (size_t at = table->first_column; at < table->column_count; at++) {
        const struct column *column = &table->columns[at];
        if (at < table->first_column + 2)
            numeric_ends += column_numbers(column) > 0 && column->cells[CELL_TEXT] == 0;
        else
            numeric_others += column_is_numeric(column);
    }
    return names_are_words(table) && (numeric_ends == 2 || numeric_others > 0);
}

static bool is_vertex(const struct table_profile *table, struct named_ends ends, struct text name) {
    return name.length > 0 && (column_holds(table, ends.source, table->body_row, name) ||
                               column_holds(table, ends.target, table->body_row, name));
}

static bool ends_recur(const struct table_profile *table, struct named_ends ends) {
    return is_vertex(table, ends, table->columns[ends.source].name) ||
           is_vertex(table, ends, table->columns[ends.target].name);
}

// Whether the body's names mostly recur, so that a row whose names do not is an odd one.
static bool body_hangs_together(const struct table_profile *table, struct named_ends ends) {
    const size_t names = distinct_cells(table, ends.source) + distinct_cells(table, ends.target);
    return body_rows(table) >= TELLING_ROWS && 2 * names <= 3 * body_rows(table) &&
           2 * shared_cells(table, ends.target, ends.source) >= body_rows(table) / 2;
}

// A row of unknown words that are no vertices. Our own output has tabs and no header, and must
// come back whole.
static enum verdict judge_unknown_words(const struct table_profile *table, struct named_ends ends) {
    const struct text source = table->columns[ends.source].name;
    const struct text target = table->columns[ends.target].name;
    if (body_rows(table) < FEW_ROWS || MIN(source.length, target.length) < 2)
        return SURELY_EDGE;
    const int unlike = unlikeness(table, ends.source) + unlikeness(table, ends.target);
    const int general = names_kind_of_thing(source) + names_kind_of_thing(target);
    if (!is_plain_word(source) || !is_plain_word(target))
        return unlike > 1 ? EDGE_IF_ENDS_RECUR : SURELY_EDGE;
    if (unlike + general >= 3 && table->sample.delimiter != '\t' &&
        table->sample.delimiter != BLANKS)
        return RATHER_HEADER;
    // Above further columns of words, no number tells a header from an edge.
    return unlike + general > 0 || table->column_count > 2 || body_hangs_together(table, ends)
               ? EDGE_IF_ENDS_RECUR
               : SURELY_EDGE;
}

// pandas numbers the columns that have no names: `0,1,2`, or `,0,1,2` with its index.
static bool is_numbered(const struct table_profile *table, size_t first) {
    for (size_t column = first; column < table->column_count; column++) {
        uint64_t number;
        if (!parse_count(table->columns[column].name, &number) || number != column - first)
            return false;
    }
    return true;
}

static size_t rows_with_ends(const struct table_profile *table, size_t model) {
    size_t count = 0;
    for (size_t row = table->first_row; row < table->sample.row_count; row++)
        count += text_equals(cell_at(table, row, 0), cell_at(table, model, 0)) &&
                 text_equals(cell_at(table, row, 1), cell_at(table, model, 1));
    return count;
}

// `0,1,2` is as good an edge as a header, unless the rest has other names, or the same edge again
// and no other repeat.
static enum verdict judge_numbered(const struct table_profile *table) {
    const char delimiter = table->sample.delimiter;
    const bool has_text = body_rows(table) >= FEW_ROWS &&
                          holds_only(&table->columns[0], CELL_TEXT) &&
                          holds_only(&table->columns[1], CELL_TEXT);
    if (delimiter != ',' && delimiter != ';')
        return has_text ? EDGE_IF_ENDS_RECUR : SURELY_EDGE;
    size_t repeated = 0;
    for (size_t row = table->first_row; row < table->sample.row_count; row++)
        repeated += rows_with_ends(table, row) > 1;
    if (has_text || (body_rows(table) >= TELLING_ROWS && repeated == 2 &&
                     rows_with_ends(table, table->first_row) == 2))
        return RATHER_HEADER;
    return table->column_count > 2 && body_rows(table) >= TELLING_ROWS ? RATHER_EDGE : SURELY_EDGE;
}

static bool names_weight(const struct table_profile *table, size_t first_column) {
    for (size_t column = first_column; column < table->column_count; column++)
        if (column_rank(table->columns[column].name, COLUMN_WEIGHT) >= 0)
            return true;
    return false;
}

// Among names such as v3 and v4, or single letters, `v1 v2` and `a b` are an edge like the others.
static bool pair_stands_out(const struct table_profile *table, struct named_ends ends) {
    const struct text name = table->columns[ends.source].name;
    const struct text stem = {name.bytes, name.length - 1};
    const bool has_stem =
        name.length > 1 && text_starts_alike(table->columns[ends.target].name, stem);
    for (size_t row = table->body_row; has_stem && row < table->sample.row_count; row++)
        if (text_starts_alike(cell_at(table, row, ends.source), stem) ||
            text_starts_alike(cell_at(table, row, ends.target), stem))
            return false;
    const bool is_csv = table->sample.delimiter == ',' || table->sample.delimiter == ';';
    return name.length > 2 || sample_field(&table->sample, table->first_row, ends.source).quoted ||
           (is_csv && (text_is(name, "u") || text_is(name, "i") || text_is(name, "id")));
}

static enum verdict judge_first_row(const struct table_profile *table) {
    struct named_ends ends = find_named_ends(table);
    const size_t first = table->first_column;
    const bool has_index =
        table->columns[first].name.length == 0 && table->column_count > first + 2;
    if (ends.naming == NAMED_NOT)
        ends = (struct named_ends){NAMED_NOT, first + has_index, first + has_index + 1, false};
    const bool differs = differs_in_kind(table), recurs = ends_recur(table, ends);
    if (row_names_ends(table, table->first_row))
        return differs || !recurs ? SURELY_HEADER : RATHER_HEADER;
    // `""<TAB>0<TAB>1` is also how we write an edge from the empty name.
    const bool is_marked_as_ours = table->sample.delimiter == '\t' &&
                                   sample_row_is_quoted_by_half(&table->sample, table->first_row);
    if (has_index && first == 0 && is_numbered(table, 1))
        return is_marked_as_ours && table->column_count == 3 ? RATHER_EDGE : SURELY_HEADER;
    if (is_numbered(table, 0))
        return judge_numbered(table);
    if (options_name_column(table))
        return SURELY_HEADER;
    if (is_marked_as_ours && table->column_count == 2)
        return SURELY_EDGE;
    if (names_weight(table, differs ? 0 : 2) ||
        (ends.naming != NAMED_NOT && (table->header_shift || (differs && !recurs))))
        return SURELY_HEADER;
    // A first row with vertices of the body is rather an edge with a faulty weight.
    if (table->header_shift || (differs && !recurs) || (has_index && names_are_words(table)))
        return RATHER_HEADER;
    if (recurs || !names_are_words(table))
        return SURELY_EDGE;
    const bool may_be_ours = table->sample.delimiter == '\t' || table->sample.delimiter == BLANKS;
    if (ends.naming >= NAMED_AS_PARENT && body_rows(table) > 0 &&
        (!may_be_ours || table->column_count > 2))
        return SURELY_HEADER;
    if (ends.naming != NAMED_NOT && body_rows(table) >= FEW_ROWS && pair_stands_out(table, ends))
        return RATHER_HEADER;
    return judge_unknown_words(table, ends);
}

// The last comment above the first row that holds a letter, with its mark.
static struct text comment_above(const struct table_profile *table) {
    const struct sample *sample = &table->sample;
    const size_t row = table->first_row;
    struct text found = {0};
    for (struct text rest = text_between(row > 0 ? sample->rows[row - 1].end : sample->text.bytes,
                                         sample->rows[row].begin);
         rest.length > 0;) {
        const struct text line = take_line(&rest);
        found = has_letter(line) ? line : found;
    }
    return found;
}

// A comment is the header only if it has a word for each column, and we know some of them.
static bool take_names_from(struct table_profile *table, struct text comment, char delimiter) {
    const char *names = first_mark_of_line(comment.bytes);
    names += strspn(names, "#%");
    names += strspn(names, " \t");
    describe_columns(table);
    const struct row_cursor row = row_at(names, comment.bytes + comment.length + 1, delimiter);
    if (name_columns(table, row) != table->column_count || !names_are_words(table))
        return false;
    const struct named_ends ends = find_named_ends(table);
    // A remark such as `# from a to b` has its telling words anywhere.
    const bool is_known =
        ends.naming != NAMED_NOT
            ? !ends_recur(table, ends) &&
                  (delimiter != BLANKS || ends.target == ends.source + 1 ||
                   ends.source == ends.target + 1 || ends.naming != NAMED_AS_ROLES)
            : names_weight(table, 2);
    return is_known || options_name_column(table) ||
           (table->reading->options->header == HEADER_PRESENT && !is_blank(comment.bytes[1]));
}

static bool find_header_in_comment(struct table_profile *table, struct text *header) {
    const struct text comment = comment_above(table);
    table->body_row = table->first_row;
    if (comment.bytes && table->reading->options->header != HEADER_ABSENT &&
        (take_names_from(table, comment, table->sample.delimiter) ||
         take_names_from(table, comment, BLANKS))) {
        *header = comment;
        return true;
    }
    describe_columns(table);
    return false;
}

static void take_first_row_as_header(struct table_profile *table) {
    const struct sample_row *row = &table->sample.rows[table->first_row];
    table->body_row = table->first_row + 1;
    describe_columns(table);
    name_columns(table, row_at(row->begin, row->end, table->sample.delimiter));
}

static enum verdict decide(struct table_profile *table) {
    const struct read_options *options = table->reading->options;
    if (options->header == HEADER_ABSENT)
        return SURELY_EDGE;
    const enum verdict verdict = judge_first_row(table);
    // A query is a pair of known vertices whenever it can be.
    if (options->is_query)
        return verdict == SURELY_HEADER &&
                       names_find(table->reading->facts->names, table->columns[0].name) == NO_VERTEX
                   ? SURELY_HEADER
                   : SURELY_EDGE;
    if (options->header == HEADER_AUTO)
        return verdict;
    // --header means the first row, unless that is clearly an edge below a line like `#from,to`.
    const struct text comment = comment_above(table);
    struct text header;
    if (verdict == SURELY_EDGE && comment.length > 1 && !is_blank(comment.bytes[1]) &&
        find_header_in_comment(table, &header))
        return SURELY_EDGE;
    take_first_row_as_header(table);
    return SURELY_HEADER;
}

void find_header(struct table_profile *table, struct layout *layout, struct text *header) {
    // If no rows are left but comments, they may be hashtags under a header.
    if (table->sample.delimiter != BLANKS && table->sample.row_count == 1)
        sample_split(&table->sample, table->sample.text, table->sample.delimiter, true);
    take_first_row_as_header(table);
    const enum verdict verdict = decide(table);
    const struct sample_row *row = &table->sample.rows[table->first_row];
    *header = (struct text){0};
    layout->first_line = line_of_row(table, table->first_row);
    layout->has_header_row = verdict >= RATHER_HEADER;
    if (layout->has_header_row)
        *header = text_between(row->begin, row->end - 1);
    layout->has_names = layout->has_header_row || find_header_in_comment(table, header);
    if (verdict == EDGE_IF_ENDS_RECUR && !layout->has_names)
        layout->first_row = FIRST_ROW_MAY_NAME;
    if (verdict == RATHER_HEADER || (verdict == RATHER_EDGE && !layout->has_names))
        doubt_first_row(table->reading, layout);
}

void doubt_first_row(const struct reading *reading, const struct layout *layout) {
    account_doubt(reading->account, layout->first_line,
                  "took the first row for %s (--header or --no-header decides)",
                  layout->has_header_row ? "column names"
                                         : "an edge, though it may name the columns");
}
