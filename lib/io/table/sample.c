#include "io/table/sample.h"

#include "io/number.h"

bool is_number(struct text text) {
    struct decimal value;
    return text.length > 0 &&
           parse_decimal(text.bytes, text.length, text_contains(text, ',') ? ',' : '.', &value) !=
               NUMBER_INVALID;
}

bool is_numeric_text(struct text text) {
    for (size_t i = 0; i < text.length; i++)
        if (!is_digit(text.bytes[i]) && !strchr("+-.,eE \t\r\n", text.bytes[i]))
            return false;
    return true;
}

struct field sample_field(const struct sample *sample, size_t row, size_t column) {
    struct row_cursor cursor =
        row_at(sample->rows[row].begin, sample->rows[row].end, sample->delimiter);
    struct field field;
    while (next_field(&cursor, &field))
        if (cursor.count == column + 1)
            return field;
    return (struct field){.text = {"", 0}};
}

static bool sample_row_fits(const struct sample *sample, size_t row) {
    const struct sample_row *at = &sample->rows[row];
    return at->filled >= 2 && row_fits(at->count, at->filled, sample->columns);
}

// The commonest count of fields wins, and of two as common the later, since titles come first.
static void count_columns(struct sample *sample) {
    size_t best_votes = 0;
    for (size_t row = 0; row < sample->row_count; row++) {
        size_t votes = 0, filled = 0;
        for (size_t other = 0; other <= row; other++) {
            const struct sample_row *voter = &sample->rows[other];
            if (voter->count == sample->rows[row].count && voter->filled >= 2) {
                votes++;
                filled = MAX(filled, voter->filled);
            }
        }
        if (votes > 0 && votes >= best_votes) {
            best_votes = votes;
            sample->columns = filled;
        }
    }
    for (size_t row = 0; row < sample->row_count; row++)
        sample->fitting += sample_row_fits(sample, row);
}

void sample_split(struct sample *sample, struct text text, char delimiter, bool marks_are_names) {
    sample->text = text;
    sample->delimiter = delimiter;
    sample->row_count = sample->columns = sample->fitting = 0;
    const char *end = text.bytes + text.length;
    for (const char *at = text.bytes; at < end && sample->row_count < SAMPLE_ROWS;) {
        if (is_comment_mark(*first_mark_of_line(at)) && !(marks_are_names && sample->row_count)) {
            at = after_line(at, end);
            continue;
        }
        at = after_byte_order_mark(at);
        const struct row_cursor row = finished_row(row_at(at, end, delimiter));
        if (row.state != ROW_ENDED)
            sample->rows[sample->row_count++] = (struct sample_row){at, row.at, 0, 0};
        else if (row.filled > 0)
            sample->rows[sample->row_count++] =
                (struct sample_row){at, row.at, row.count, row.filled};
        at = row.at;
    }
    count_columns(sample);
}

typedef bool row_test(const struct sample *sample, size_t row);

// Of the rows that fit, but for a first one among several: that may be a header.
static bool all_rows(const struct sample *sample, row_test *test) {
    for (size_t row = 0, seen = 0; row < sample->row_count; row++)
        if (sample_row_fits(sample, row) && (seen++ > 0 || sample->fitting == 1) &&
            !test(sample, row))
            return false;
    return true;
}

static size_t count_commas(struct text text) {
    size_t commas = 0;
    for (size_t i = 0; i < text.length; i++)
        commas += text.bytes[i] == ',';
    return commas;
}

static bool has_weight(const struct sample *sample, size_t row) {
    return is_number(sample_field(sample, row, 2).text);
}

static bool lacks_weight(const struct sample *sample, size_t row) {
    return !has_weight(sample, row);
}

static bool has_both_ends(const struct sample *sample, size_t row) {
    return sample_field(sample, row, 0).text.length == 0 ||
           !field_is_empty(sample_field(sample, row, 1), sample->delimiter);
}

static bool has_no_inner_space(const struct sample *sample, size_t row) {
    for (size_t column = 0; column < 3; column++) {
        const struct field field = sample_field(sample, row, column);
        if (!field.quoted && text_contains(field.text, ' ') && field.text.bytes[0] != '{')
            return false;
    }
    return true;
}

// Names such as 7, 0,1 or (0, 1), both of one kind, and nothing but numbers after them.
static bool has_numbers_or_tuples(const struct sample *sample, size_t row) {
    const struct text from = sample_field(sample, row, 0).text;
    const struct text to = sample_field(sample, row, 1).text;
    if (count_commas(from) != count_commas(to) || from.length == 0 || to.length == 0)
        return false;
    if (from.bytes[0] == '(' && from.bytes[from.length - 1] == ')')
        return to.bytes[0] == '(' && to.bytes[to.length - 1] == ')';
    return is_number((struct text){from.bytes + from.length - 1, 1}) &&
           is_numeric_text(text_between(sample->rows[row].begin, sample->rows[row].end));
}

// As in `a,<TAB>b`, where the tab is padding.
static bool ends_in_punctuation(const struct sample *sample, size_t row) {
    const struct field first = sample_field(sample, row, 0);
    return !first.quoted && first.text.length > 0 &&
           strchr(",;", first.text.bytes[first.text.length - 1]);
}

// Another delimiter may then find more rows only by misreading quotes that span lines.
static bool explains_all(const struct sample *sample) {
    return sample->fitting == sample->row_count;
}

// Whether blanks explain the rows better than the mark that parts most of them.
static bool blanks_prevail(const struct sample *marked, const struct sample *blanks) {
    if (blanks->fitting < marked->fitting ||
        (explains_all(marked) && blanks->row_count > marked->row_count))
        return false;
    const bool tabs = marked->delimiter == '\t';
    if (all_rows(marked, has_no_inner_space))
        return tabs &&
               (!all_rows(marked, has_both_ends) ||
                (blanks->fitting > marked->fitting &&
                 (all_rows(blanks, has_weight) || all_rows(blanks, has_numbers_or_tuples))));
    if (tabs && marked->columns > 2)
        return blanks->columns == marked->columns && all_rows(blanks, has_numbers_or_tuples);
    if (all_rows(blanks, has_numbers_or_tuples))
        return !tabs || blanks->columns > 2;
    return marked->columns > 2 && blanks->columns == 3 && all_rows(marked, lacks_weight) &&
           all_rows(blanks, has_weight) && count_commas(sample_field(blanks, 0, 0).text) > 0;
}

void sample_choose(struct sample *sample, struct text text, bool *is_doubtful) {
    struct sample other;
    sample_split(sample, text, '\t', false);
    for (const char *mark = ";,"; *mark; mark++) {
        sample_split(&other, text, *mark, false);
        if ((other.fitting > sample->fitting && !explains_all(sample)) ||
            (other.fitting == sample->fitting && all_rows(sample, ends_in_punctuation)))
            *sample = other;
    }
    sample_split(&other, text, BLANKS, false);
    *is_doubtful = false;
    // A mark that parts half of the rows is the delimiter, and the other rows are at fault.
    if (sample->fitting == 0 || (2 * sample->fitting < other.fitting && !explains_all(sample)) ||
        blanks_prevail(sample, &other))
        *sample = other;
    else
        *is_doubtful = sample->columns == 2 && other.columns == 3 &&
                       other.fitting >= sample->fitting && all_rows(&other, has_weight);
}
