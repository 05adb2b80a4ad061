// Recognises a header row, and picks the columns of the ends and the weight.
#include "io/table/column_names.h"
#include "io/table/layout.h"

// Columns further right are found only by --weight.
enum {
    SEARCHED_COLUMNS = 64
};

static struct text field_text(const struct table_start *start, size_t row, size_t column) {
    return sample_field(&start->sample, row, column).text;
}

static struct text column_name(const struct table_start *start, size_t column) {
    if (column < start->header_shift)
        return text_of("");
    return field_text(start, start->first_row, column - start->header_shift);
}

static struct excerpt shown_name(const struct table_start *start, size_t column) {
    const struct text name = column_name(start, column);
    return shown(name);
}

// The place in the row of the name that says the role best, but for the one at `excluded`.
static size_t best_for_role(const struct table_start *start, size_t row, enum column_role role,
                            size_t excluded) {
    size_t best = NO_COLUMN;
    int best_rank = INT16_MAX;
    for (size_t at = 0; at < MIN(start->sample.rows[row].filled, (size_t)SEARCHED_COLUMNS); at++) {
        const int rank = column_rank(field_text(start, row, at), role);
        if (rank >= 0 && rank < best_rank && at != excluded) {
            best = at;
            best_rank = rank;
        }
    }
    return best;
}

static size_t column_for_role(const struct table_start *start, enum column_role role) {
    const size_t place = best_for_role(start, start->first_row, role, NO_COLUMN);
    return place == NO_COLUMN ? place : place + start->header_shift;
}

bool names_end_columns(const struct table_start *start, size_t row) {
    if (best_for_role(start, row, COLUMN_SOURCE, NO_COLUMN) == NO_COLUMN ||
        best_for_role(start, row, COLUMN_TARGET, NO_COLUMN) == NO_COLUMN)
        return false;
    // `source target 5` is an edge; so is a first row that our writer has quoted by half.
    const struct field first = sample_field(&start->sample, row, 0);
    if (start->sample.rows[row].filled == 2)
        return !first.quoted || sample_field(&start->sample, row, 1).quoted;
    const struct text third = field_text(start, row, 2);
    return !text_starts_with(third, "{") &&
           (!is_number(third) || start->sample.rows[row].filled > 3);
}

static size_t header_column(const struct table_start *start, size_t columns, const char *name) {
    size_t found = NO_COLUMN;
    for (size_t column = columns; column-- > 0;) {
        const struct text candidate = column_name(start, column);
        if (text_equals(candidate, text_of(name)))
            return column;
        found = text_is(candidate, name) ? column : found;
    }
    return found;
}

static size_t numbers_in_column(const struct table_start *start, size_t column) {
    size_t numbers = 0;
    for (size_t row = start->first_row + 1; row < start->sample.row_count; row++)
        numbers += is_number(field_text(start, row, column));
    return numbers;
}

static bool is_word(struct text text) {
    static const char *const missing_values[] = {"NA", "N/A", "null", "None", "?", "-", NULL};
    return !is_number(text) && text_among(text, missing_values) < 0 &&
           !(text.length > 0 && (is_digit(text.bytes[0]) || text.bytes[0] == '{'));
}

// Whether the row is all words, above a column of numbers where no edge could have a word.
static bool differs_from_body(const struct table_start *start, size_t columns) {
    const size_t body_rows = start->sample.row_count - start->first_row - 1;
    size_t numeric_ends = 0, numeric_others = 0;
    for (size_t column = start->first_column; column < MIN(columns, SEARCHED_COLUMNS); column++) {
        if (!is_word(column_name(start, column)))
            return false;
        const size_t numbers = numbers_in_column(start, column);
        if (column < start->first_column + 2)
            numeric_ends += numbers == body_rows;
        else
            numeric_others += 2 * numbers >= body_rows;
    }
    return body_rows > 0 && (numeric_ends == 2 || numeric_others > 0);
}

// pandas numbers the columns that have no names: `,0,1,2`.
static bool is_numbered_header(const struct table_start *start, size_t columns) {
    for (size_t column = 1; column < MIN(columns, SEARCHED_COLUMNS); column++) {
        uint64_t number;
        if (!parse_count(column_name(start, column), &number) || number != column - 1)
            return false;
    }
    return columns > 2 && start->first_column == 0 && column_name(start, 0).length == 0;
}

static bool ends_recur(const struct table_start *start) {
    for (size_t column = start->first_column; column < start->first_column + 2; column++)
        if (name_recurs(start, start->first_row + 1, column_name(start, column), false))
            return true;
    return false;
}

// Whether the first column holds row numbers: it has no name, or one such as id before the ends.
static bool starts_with_index(const struct table_start *start) {
    const struct text name = column_name(start, start->first_column);
    const struct text second = column_name(start, start->first_column + 1);
    const struct text third = column_name(start, start->first_column + 2);
    struct text stem;
    return name.length == 0 ||
           (column_rank(name, COLUMN_INDEX) >= 0 &&
            (are_end_columns(second, third) || are_paired_columns(second, third, &stem)));
}

enum verdict {
    NO_HEADER,
    LIKELY_HEADER,
    SURE_HEADER
};

static enum verdict judge_first_row(const struct table_start *start, size_t columns) {
    const char *weight = start->reading->options->weight_column;
    const bool differs = differs_from_body(start, columns);
    if (names_end_columns(start, start->first_row))
        return differs || !ends_recur(start) ? SURE_HEADER : LIKELY_HEADER;
    if (is_numbered_header(start, columns) || (weight && !is_number(text_of(weight)) &&
                                               header_column(start, columns, weight) != NO_COLUMN))
        return SURE_HEADER;
    const size_t first = start->first_column + starts_with_index(start);
    struct text stem;
    const bool paired =
        are_paired_columns(column_name(start, first), column_name(start, first + 1), &stem);
    const size_t weight_column = column_for_role(start, COLUMN_WEIGHT);
    const bool names_weight = weight_column != NO_COLUMN && (weight_column >= 2 || differs);
    if (names_weight || (paired && differs && !ends_recur(start)) ||
        (start->header_shift && paired))
        return SURE_HEADER;
    // A first row with vertices of the body is rather an edge with a faulty weight.
    if (start->header_shift || (differs && !ends_recur(start)) ||
        (first > start->first_column && columns > first + 1 && is_word(column_name(start, first)) &&
         is_word(column_name(start, first + 1))))
        return LIKELY_HEADER;
    const bool is_csv = start->sample.delimiter == ',' || start->sample.delimiter == ';';
    const bool is_telling =
        column_name(start, first).length > 2 ||
        (is_csv && text_among(column_name(start, first), (const char *[]){"u", "i", NULL}) >= 0) ||
        sample_field(&start->sample, start->first_row, first).quoted;
    return paired && is_telling && start->sample.row_count > start->first_row + 2 &&
                   !ends_recur(start) &&
                   (stem.length == 0 || !name_recurs(start, start->first_row + 1, stem, true))
               ? LIKELY_HEADER
               : NO_HEADER;
}

void find_header(struct table_start *start, struct layout *layout) {
    const struct read_options *options = start->reading->options;
    const bool may_have_marks = start->sample.delimiter != BLANKS;
    // If no rows are left but comments, they may be hashtags under a header.
    if (may_have_marks && start->sample.row_count == 1)
        sample_split(&start->sample, start->sample.text, start->sample.delimiter, true);
    enum verdict verdict = options->header == HEADER_PRESENT ? SURE_HEADER : NO_HEADER;
    if (options->header == HEADER_AUTO)
        verdict = judge_first_row(start, layout->columns);
    // A query is a pair of known vertices whenever it can be.
    if (options->is_query &&
        (names_find(start->reading->facts->names, column_name(start, 0)) != NO_VERTEX ||
         verdict != SURE_HEADER))
        verdict = NO_HEADER;
    if (verdict == LIKELY_HEADER)
        account_doubt(start->reading->account, line_of_row(start, start->first_row),
                      "took the first row for column names (--header or --no-header decides)");
    layout->has_header = verdict != NO_HEADER;
    start->body_row = start->first_row + layout->has_header;
}

static enum status find_asked_weight(const struct table_start *start, struct layout *layout) {
    const char *asked = start->reading->options->weight_column;
    uint64_t number;
    if (layout->has_header)
        layout->weight = header_column(start, layout->columns, asked);
    if (parse_count(text_of(asked), &number) && number >= 1 && number <= layout->columns)
        layout->weight = number - 1;
    if (layout->weight != NO_COLUMN && layout->columns >= start->first_column + 3)
        return STATUS_OK;
    return problem_set(&start->reading->source->problem, line_of_row(start, start->first_row),
                       "--weight: no column '%s' beside the two ends; the table has %zu columns%s",
                       shown(text_of(asked)).text, layout->columns,
                       layout->has_header ? "" : " and no header");
}

// The first column from `column` on that has no role yet.
static size_t next_free_column(const struct layout *layout, size_t column) {
    while (column == layout->weight || column == layout->source || column == layout->target)
        column++;
    return column;
}

// Returns whether the header says that these are the ends.
static bool choose_ends(const struct table_start *start, struct layout *layout, size_t first) {
    layout->source = layout->target = NO_COLUMN;
    if (layout->has_header && names_end_columns(start, start->first_row)) {
        layout->source = column_for_role(start, COLUMN_SOURCE);
        layout->target = column_for_role(start, COLUMN_TARGET);
        return true;
    }
    layout->source = next_free_column(layout, first);
    layout->target = next_free_column(layout, first);
    const struct text source = column_name(start, layout->source);
    struct text stem;
    if (!layout->has_header ||
        are_paired_columns(source, column_name(start, layout->target), &stem))
        return layout->has_header;
    const size_t third = next_free_column(layout, first);
    if (third >= layout->columns || !are_paired_columns(source, column_name(start, third), &stem))
        return false;
    layout->target = third; // head, relation, tail
    return true;
}

// A column of row numbers is left out if two more remain.
static size_t first_data_column(const struct table_start *start, const struct layout *layout) {
    const size_t first = start->first_column;
    if (!layout->has_header || layout->columns < first + 3 + (layout->weight != NO_COLUMN))
        return first;
    return first + starts_with_index(start);
}

static void note_rival_weight(const struct table_start *start, const struct layout *layout) {
    const size_t rival =
        best_for_role(start, start->first_row, COLUMN_WEIGHT, layout->weight - start->header_shift);
    if (rival != NO_COLUMN)
        account_doubt(start->reading->account, 0,
                      "took the weights from column '%s', not '%s' (--weight decides)",
                      shown_name(start, layout->weight).text,
                      shown_name(start, rival + start->header_shift).text);
}

// Where no option and no name says which column it is.
static void guess_weight(const struct table_start *start, struct layout *layout, size_t first) {
    const size_t third = next_free_column(layout, first), columns = layout->columns - first;
    if (columns < 3)
        return;
    const bool has_body = start->body_row < start->sample.row_count;
    if (!layout->has_header ||
        (columns == 3 && (!has_body || numbers_in_column(start, third) > 0 ||
                          !is_word(field_text(start, start->body_row, third)))))
        layout->weight = third;
    if (!start->reading->reads_weights)
        return;
    if (layout->weight == NO_COLUMN)
        account_doubt(start->reading->account, 0,
                      "no column is called weight, capacity or cost, so every edge weighs 1 "
                      "(--weight COLUMN or --unweighted decides)");
    else if (columns > 3)
        account_doubt(start->reading->account, 0,
                      "took the third of %zu fields as the weight "
                      "(--weight COLUMN or --unweighted decides)",
                      columns);
}

enum status choose_columns(const struct table_start *start, struct layout *layout) {
    const struct reading *reading = start->reading;
    layout->has_attributes = start->body_row < start->sample.row_count && layout->columns == 3 &&
                             text_starts_with(field_text(start, start->body_row, 2), "{");
    const bool is_asked = reading->options->weight_column && !layout->has_attributes;
    if (is_asked)
        TRY(find_asked_weight(start, layout));
    else if (layout->has_header && layout->columns >= start->first_column + 3)
        layout->weight = column_for_role(start, COLUMN_WEIGHT);
    if (!is_asked && layout->weight != NO_COLUMN && reading->reads_weights)
        note_rival_weight(start, layout);

    const size_t first = first_data_column(start, layout);
    const bool ends_are_named = choose_ends(start, layout, first);
    if (layout->weight == layout->source || layout->weight == layout->target)
        return problem_set(&reading->source->problem, line_of_row(start, start->first_row),
                           "--weight: column '%s' holds vertices",
                           shown_name(start, layout->weight).text);
    if (layout->has_header && !ends_are_named && layout->columns > first + 3)
        account_doubt(reading->account, 0,
                      "took the columns '%s' and '%s' as the ends of the edges "
                      "(the names source and target would pick others)",
                      shown_name(start, layout->source).text,
                      shown_name(start, layout->target).text);
    if (layout->weight == NO_COLUMN)
        guess_weight(start, layout, first);
    return STATUS_OK;
}
