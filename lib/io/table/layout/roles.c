#include "io/table/layout/roles.h"

#include "io/columns/column_names.h"
#include "io/table/claims.h"
#include "io/table/layout/ends.h"
#include "io/table/layout/weight_column.h"

// The column that an option gives by number, or else by name.
static size_t asked_column(const struct table_profile *table, struct text asked, bool by_name) {
    uint64_t number;
    if (!by_name && parse_count(asked, &number) && number >= 1 && number <= table->column_count)
        return number - 1;
    return asked.length > 0 ? column_called(table->columns, table->column_count, asked) : NO_COLUMN;
}

// A name may hold a comma itself, so each is tried. pandas calls its first column 0.
static bool find_asked_ends(const struct table_profile *table, size_t *source, size_t *target) {
    const char *asked = table->reading->options->end_columns;
    for (const char *comma = strchr(asked, ','); comma; comma = strchr(comma + 1, ',')) {
        const struct text first = text_trimmed(text_between(asked, comma));
        const struct text second = text_trimmed(text_of(comma + 1));
        const bool by_name = text_is(first, "0") || text_is(second, "0");
        *source = asked_column(table, first, by_name);
        *target = asked_column(table, second, by_name);
        if (*source != NO_COLUMN && *target != NO_COLUMN)
            return true;
    }
    return false;
}

bool options_name_column(const struct table_profile *table) {
    const char *weight = table->reading->options->weight_column;
    const char *ends = table->reading->options->end_columns;
    size_t source, target;
    return (weight && !is_number(text_of(weight)) &&
            asked_column(table, text_of(weight), true) != NO_COLUMN) ||
           (ends && !is_numeric_text(text_of(ends)) && find_asked_ends(table, &source, &target));
}

static size_t highest_number(const char *list) {
    uint64_t highest = 0, number;
    for (const char *item = list; item; item = strchr(item, ',') ? strchr(item, ',') + 1 : NULL)
        if (parse_count((struct text){item, strcspn(item, ",")}, &number))
            highest = MAX(highest, number);
    return highest;
}

size_t highest_asked_column(const struct read_options *options) {
    return MAX(highest_number(options->end_columns), highest_number(options->weight_column));
}

static enum status refuse_option(const struct table_profile *table, const struct layout *layout,
                                 const char *what, const char *asked) {
    return problem_set(&table->reading->source->problem, layout->first_line,
                       "%s '%s'; the table has %zu columns%s (--explain shows them)", what,
                       shown(text_of(asked)).text, layout->columns,
                       layout->has_names ? "" : " and no header");
}

static enum status take_asked_ends(struct table_profile *table, struct layout *layout) {
    const char *asked = table->reading->options->end_columns;
    if (!find_asked_ends(table, &layout->source, &layout->target) ||
        layout->source == layout->target)
        return refuse_option(table, layout, "--ends: no two columns", asked);
    return STATUS_OK;
}

static enum status take_asked_weight(struct table_profile *table, struct layout *layout) {
    const char *asked = table->reading->options->weight_column;
    layout->weight = asked_column(table, text_of(asked), false);
    if (layout->weight == NO_COLUMN || table->column_count < table->first_column + 3)
        return refuse_option(table, layout, "--weight: beside the two ends there is no column",
                             asked);
    return STATUS_OK;
}

// Between other delimiters than blanks, `--` is as good a name as any.
static bool has_arrows(const struct table_profile *table) {
    const char delimiter = table->sample.delimiter;
    if ((delimiter != BLANKS && delimiter != ARROWS) || table->column_count < 3)
        return false;
    size_t arrows = 0;
    for (size_t row = table->body_row; row < table->sample.row_count; row++) {
        const struct field field = sample_field(&table->sample, row, 1);
        arrows += !field.quoted && !has_letter(field.text) && claim_of(field.text) != CLAIM_NONE;
    }
    return 2 * arrows > body_rows(table);
}

static void find_direction(struct table_profile *table, struct layout *layout) {
    layout->has_arrows = has_arrows(table);
    layout->direction = layout->has_arrows ? 1 : NO_COLUMN;
    for (size_t column = 0; body_rows(table) > 0 && column < table->column_count; column++)
        if (layout->direction == NO_COLUMN &&
            column_rank(table->columns[column].name, COLUMN_DIRECTION) >= 0 &&
            claim_of(cell_at(table, table->body_row, column)) != CLAIM_NONE)
            layout->direction = column;
    if (layout->direction == NO_COLUMN)
        return;
    table->columns[layout->direction].is_taken = true;
    layout->usual_direction = cell_at(table, table->body_row, layout->direction);
}

enum status assign_roles(struct table_profile *table, struct layout *layout) {
    const struct read_options *options = table->reading->options;
    struct column *columns = table->columns;
    find_direction(table, layout);
    const size_t last = table->column_count - 1;
    layout->has_dictionaries = last >= 2 && body_rows(table) > 0 &&
                               text_starts_with(cell_at(table, table->body_row, last), "{");
    const bool asks_for_key = layout->has_dictionaries && options->weight_column &&
                              asked_column(table, text_of(options->weight_column), false) >= last;
    if (options->weight_column && !asks_for_key)
        TRY(take_asked_weight(table, layout));
    else if (table->column_count >= table->first_column + 3)
        layout->weight = weight_by_name(table->reading, columns, table->column_count);
    layout->has_dictionaries &= layout->weight == NO_COLUMN;
    if (layout->has_dictionaries)
        layout->weight = last;

    if (layout->weight != NO_COLUMN)
        columns[layout->weight].is_taken = true;
    if (options->end_columns)
        TRY(take_asked_ends(table, layout));
    else
        choose_ends(table, layout);
    if (layout->weight == layout->source || layout->weight == layout->target)
        return problem_set(&table->reading->source->problem, layout->first_line,
                           "--weight: column %zu holds vertices", layout->weight + 1);
    if (MAX(layout->source, layout->target) >= table->column_count)
        return problem_set(&table->reading->source->problem, layout->first_line,
                           "no two columns are left for the ends (--ends decides)");
    columns[layout->source].is_taken = columns[layout->target].is_taken = true;
    account_choice(table->reading->account, CHOICE_ENDS, "%s,%s",
                   column_label(columns, layout->source).text,
                   column_label(columns, layout->target).text);
    return choose_weights(table, layout);
}
