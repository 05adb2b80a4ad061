#include "io/table/spelling.h"

#include "io/number/number.h"
#include "io/writers/quoting.h"

static bool is_among(struct text text, const char *const *words) {
    for (; *words; words++)
        if (text_equals(text, text_of(*words)))
            return true;
    return false;
}

bool is_gap_mark(struct text text) {
    static const char *const marks[] = {"NULL", "\\N", "NA",  "null", "None",
                                        "NaN",  "nan", "N/A", NULL};
    return is_among(text, marks);
}

bool is_gap(const struct layout *layout, size_t end, struct field field) {
    if (field_is_empty(field, layout->delimiter))
        return true;
    if (layout->has_header_row && is_among(field.text, (const char *[]){"NULL", "\\N", NULL}))
        return true;
    return layout->spellings[end].marks_gaps && !field.quoted && is_gap_mark(field.text);
}

bool parse_r_exponent(struct text name, uint64_t *number) {
    struct decimal value;
    if (name.length < 5 || !is_digit(name.bytes[0]) || !strchr(".e", name.bytes[1]) ||
        memcmp(name.bytes + name.length - 4, "e+", 2) != 0 ||
        parse_decimal(name.bytes, name.length, '.', &value) != NUMBER_EXACT || value.exponent != 0)
        return false;
    *number = (uint64_t)value.digits;
    return true;
}

// How many of a column's names are written in each way.
struct spelling_counts {
    size_t names, plain, point_zero, exponent, quoted;
    size_t quoted_by_habit; // without need, as R does it and we do not
};

bool is_integer(struct text text) {
    uint64_t unused;
    const size_t sign = text_starts_with(text, "-");
    return parse_count((struct text){text.bytes + sign, text.length - sign}, &unused);
}

// Whether our writer may have quoted it. The very first name can be quoted for what follows it.
static bool may_need_quotes(struct text name, bool is_first) {
    return is_first || !is_letter(name.bytes[0]) || needs_quotes(name) ||
           needs_quotes_at_line_start(name);
}

static struct spelling_counts count_spellings(const struct table_profile *table, size_t column) {
    struct spelling_counts counts = {0};
    for (size_t row = table->body_row; row < table->sample.row_count; row++) {
        const struct field field = sample_field(&table->sample, row, column);
        if (field.text.length == 0 || (!field.quoted && is_gap_mark(field.text)))
            continue;
        uint64_t unused;
        counts.names++;
        counts.quoted += field.quoted;
        counts.quoted_by_habit += field.quoted && !may_need_quotes(field.text, row + column == 0);
        // Between tabs, as we write them, quotes keep a name as it stands.
        if (field.quoted && table->sample.delimiter == '\t' && !is_integer(field.text))
            continue;
        if (is_integer(field.text))
            counts.plain++;
        else if (is_integer(without_point_zero(field.text)))
            counts.point_zero++;
        else if (parse_r_exponent(field.text, &unused))
            counts.exponent++;
    }
    return counts;
}

static bool all_whole(struct spelling_counts counts) {
    return counts.plain + counts.point_zero + counts.exponent == counts.names;
}

// Our writer quotes the first name, and no other, of rows that only seem to be spelled otherwise.
static bool is_literal(const struct table_profile *table, const struct layout *layout,
                       size_t quoted) {
    if (layout->delimiter != '\t' || layout->has_names || quoted != 1 ||
        !sample_row_is_quoted_by_half(&table->sample, table->body_row))
        return false;
    const struct text first = cell_at(table, table->body_row, 0);
    return is_number(first) || is_gap_mark(first);
}

void find_spellings(const struct table_profile *table, struct layout *layout) {
    const struct spelling_counts counts[] = {count_spellings(table, layout->source),
                                             count_spellings(table, layout->target)};
    const bool both_whole = all_whole(counts[0]) && all_whole(counts[1]);
    const bool has_plain = counts[0].plain + counts[1].plain > 0;
    layout->names_are_numbers = all_whole(counts[1]);
    if (is_literal(table, layout, counts[0].quoted + counts[1].quoted))
        return;
    // Our own output may well have a column of numbers beside one of words, and quotes in it.
    const bool may_be_ours = layout->delimiter == '\t' && !layout->has_names &&
                             counts[0].quoted_by_habit + counts[1].quoted_by_habit == 0;
    for (size_t end = 0; end < 2 && !table->reading->options->is_query; end++) {
        const struct spelling_counts other = counts[1 - end];
        const struct spelling_counts own = counts[end].names > 0 ? counts[end] : other;
        layout->spellings[end] = (struct spelling){
            .adds_point_zero =
                own.point_zero == own.names && other.plain == other.names && has_plain,
            .has_exponents = both_whole && has_plain,
            .marks_gaps = own.names > 0 &&
                          (may_be_ours ? both_whole : all_whole(own) || own.quoted == own.names)};
    }
    const bool mixes = counts[0].point_zero + counts[1].point_zero > 0 && has_plain &&
                       !layout->spellings[0].adds_point_zero &&
                       !layout->spellings[1].adds_point_zero;
    const struct read_options *options = table->reading->options;
    if (both_whole && mixes && !options->end_columns && !options->is_query)
        account_doubt(table->reading->account, 0,
                      "took names such as 2 and 2.0 for different vertices (--ends U,V says so)");
}
