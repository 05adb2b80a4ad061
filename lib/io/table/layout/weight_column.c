#include "io/table/layout/weight_column.h"

#include "io/columns/column_names.h"
#include "io/table/python.h"

enum {
    MOST_KEYS = 64,
    TELLING_ROWS = 10,          // a weight counts up so far only by chance
    LEAST_TIMESTAMP_DIGITS = 9, // of seconds since 1970
};

// Row numbers before the ends: named so, or counting up where nothing has a name. R calls
// a column X that came to it without one.
static void take_row_numbers(struct table_profile *table, const struct layout *layout) {
    const size_t first = table->first_column;
    struct column *column = &table->columns[first];
    if (first < MIN(layout->source, layout->target) && first != layout->weight)
        column->is_taken |= column_rank(column->name, COLUMN_INDEX) > 0 ||
                            ((column->name.length == 0 || text_is(column->name, "X")) &&
                             counts_rows(table, first, table->body_row));
}

struct leftovers {
    size_t count;
    size_t first, first_numeric, first_measure;
};

static bool is_id_or_date(const struct table_profile *table, size_t column) {
    const struct text name = table->columns[column].name;
    // A time is as often a duration, which is a weight.
    return names_identifier(name) || names_date(name) ||
           (text_is(name, "time") && body_rows(table) > 0 &&
            strspn(cell_at(table, table->body_row, column).bytes, "0123456789") >=
                LEAST_TIMESTAMP_DIGITS);
}

static struct leftovers list_leftovers(const struct table_profile *table) {
    struct leftovers left = {0, NO_COLUMN, NO_COLUMN, NO_COLUMN};
    for (size_t column = table->column_count; column-- > 0;) {
        if (table->columns[column].is_taken)
            continue;
        left.count++;
        left.first = column;
        if (holds_words(table, column) || is_id_or_date(table, column))
            continue;
        left.first_numeric = column;
        if (names_measure(table->columns[column].name))
            left.first_measure = column;
    }
    return left;
}

static void doubt_unit_weights(const struct table_profile *table, size_t suggested) {
    account_doubt(table->reading->account, 0,
                  "no column is called weight, capacity or cost, so every edge weighs 1 "
                  "(--weight %s or --unweighted decides)",
                  suggested == NO_COLUMN ? "COLUMN" : column_label(table->columns, suggested).text);
}

static void doubt_column(const struct table_profile *table, size_t column, const char *reason) {
    account_doubt(
        table->reading->account, 0,
        "took column %zu of %zu as the weights%s (--weight COLUMN or --unweighted decides)",
        column + 1, table->column_count, reason);
}

static size_t guess_under_header(const struct table_profile *table, const struct layout *layout,
                                 struct leftovers left) {
    const struct column *lone = &table->columns[left.first];
    const bool is_blank_so_far =
        body_rows(table) > 0 && lone->cells[CELL_MISSING] == body_rows(table);
    if (left.count == 1 && holds_words(table, left.first))
        return NO_COLUMN;
    if (left.count > 1 || left.first_numeric == NO_COLUMN || is_blank_so_far ||
        (layout->direction != NO_COLUMN && !layout->has_arrows)) {
        doubt_unit_weights(table, left.count == 1                   ? left.first
                                  : left.first_measure != NO_COLUMN ? left.first_measure
                                                                    : left.first_numeric);
        return NO_COLUMN;
    }
    const bool leads = left.first < MIN(layout->source, layout->target);
    if ((leads || body_rows(table) >= TELLING_ROWS) &&
        counts_rows(table, left.first, table->body_row))
        doubt_column(table, left.first, ", though it counts the rows");
    return left.first;
}

static size_t guess_column(const struct table_profile *table, const struct layout *layout) {
    const struct leftovers left = list_leftovers(table);
    if (left.count == 0)
        return NO_COLUMN;
    if (layout->has_names)
        return guess_under_header(table, layout, left);
    if (left.first_numeric != NO_COLUMN && left.count > 1 && !table->is_konect)
        doubt_column(table, left.first_numeric, "");
    return left.first_numeric;
}

static size_t describe_keys(const struct table_profile *table, size_t column, struct column *keys) {
    size_t count = 0;
    for (size_t row = table->body_row; row < table->sample.row_count; row++) {
        struct text items = cell_at(table, row, column), key, value;
        if (!open_dictionary(&items))
            continue;
        while (take_item(&items, &key, &value)) {
            size_t at = column_called(keys, count, key);
            if (at == NO_COLUMN && count < MOST_KEYS)
                keys[at = count++] = (struct column){.name = key};
            if (at != NO_COLUMN)
                keys[at].cells[cell_kind_of(value)]++;
        }
    }
    return count;
}

// A key that the sample lacks may still come, so its absence is judged at the end.
static enum status choose_key(const struct table_profile *table, struct layout *layout) {
    const struct reading *reading = table->reading;
    struct read_options options = *reading->options;
    if (options.weight_column && is_number(text_of(options.weight_column)))
        options.weight_column = NULL; // it gave the column of the dictionaries
    struct reading for_keys = *reading;
    for_keys.options = &options;
    struct column keys[MOST_KEYS + 1];
    size_t count = describe_keys(table, layout->weight, keys), chosen;
    if (options.weight_column &&
        column_called(keys, count, text_of(options.weight_column)) == NO_COLUMN)
        keys[count++] = (struct column){.name = text_of(options.weight_column)};
    const size_t doubts = reading->account->doubt_count;
    TRY(choose_weight_attribute(&for_keys, keys, count, &chosen));
    account_for_columns(reading, keys, count, chosen);
    layout->key = chosen == NO_COLUMN ? text_of("weight") : keys[chosen].name;
    layout->key_is_asked = options.weight_column != NULL;
    layout->doubts_key = reading->account->doubt_count > doubts;
    return STATUS_OK;
}

enum status choose_weights(struct table_profile *table, struct layout *layout) {
    take_row_numbers(table, layout);
    if (layout->has_dictionaries) {
        const struct leftovers left = list_leftovers(table);
        if (left.first_numeric != NO_COLUMN && table->reading->reads_weights &&
            !table->reading->options->weight_column)
            doubt_column(table, layout->weight, "");
        return choose_key(table, layout);
    }
    if (layout->weight != NO_COLUMN)
        table->columns[layout->weight].is_taken = false;
    else if (table->reading->reads_weights)
        layout->weight = guess_column(table, layout);
    account_for_columns(table->reading, table->columns, table->column_count, layout->weight);
    return STATUS_OK;
}
