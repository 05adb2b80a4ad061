#include "io/columns/columns.h"

#include "io/columns/column_names.h"
#include "io/number/number.h"

#include <stdio.h>

enum cell_kind cell_kind_of(struct text cell) {
    static const char *const missing_marks[] = {"",     "NA",  "N/A",  "#N/A", "NaN", "NULL",
                                                "None", "\\N", "<NA>", "?",    "-",   NULL};
    struct decimal value;
    const char point = text_contains(cell, ',') ? ',' : '.';
    const enum number_reading reading =
        cell.length > 0 ? parse_decimal(cell.bytes, cell.length, point, &value) : NUMBER_INVALID;
    if (reading == NUMBER_OUT_OF_RANGE)
        return CELL_FRACTION;
    if (reading == NUMBER_INVALID || value.exponent == DECIMAL_NAN)
        return text_among(cell, missing_marks) >= 0 ? CELL_MISSING : CELL_TEXT;
    return value.exponent < 0 ? CELL_FRACTION : CELL_WHOLE;
}

size_t column_called(const struct column *columns, size_t count, struct text name) {
    size_t found = NO_COLUMN;
    for (size_t column = 0; column < count; column++) {
        if (text_equals(columns[column].name, name))
            return column;
        if (found == NO_COLUMN && text_equals_folded(columns[column].name, name))
            found = column;
    }
    return found;
}

struct excerpt column_label(const struct column *columns, size_t column) {
    struct excerpt label = shown(columns[column].name);
    if (label.text[0] == '\0')
        snprintf(label.text, sizeof label.text, "%zu", column + 1);
    return label;
}

static int weight_rank(const struct reading *reading, struct text name) {
    const bool wants_capacity = reading->options->weights == WEIGHTS_CAPACITY;
    return column_rank(name, wants_capacity ? COLUMN_CAPACITY : COLUMN_WEIGHT);
}

static size_t best_named(const struct reading *reading, const struct column *columns, size_t count,
                         size_t excluded) {
    size_t best = NO_COLUMN;
    int best_rank = INT16_MAX;
    for (size_t column = 0; column < count; column++) {
        const int rank = weight_rank(reading, columns[column].name);
        if (rank >= 0 && rank < best_rank && column != excluded && !columns[column].is_taken) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

size_t weight_by_name(const struct reading *reading, const struct column *columns, size_t count) {
    const size_t best = best_named(reading, columns, count, NO_COLUMN);
    const size_t rival = best_named(reading, columns, count, best);
    if (rival != NO_COLUMN && reading->reads_weights)
        account_doubt(reading->account, 0,
                      "took the weights from '%s', not '%s' (--weight decides)",
                      shown(columns[best].name).text, shown(columns[rival].name).text);
    return best;
}

bool may_hold_weights(const struct reading *reading, struct text name) {
    const char *asked = reading->options->weight_column;
    if (!reading->reads_weights)
        return false;
    return asked ? text_is(name, asked) : weight_rank(reading, name) >= 0 || text_is(name, "value");
}

static bool could_be_weights(const struct column *column) {
    return !column->is_taken && column_is_numeric(column) && !names_identifier(column->name) &&
           !names_date(column->name);
}

static size_t lone_value(const struct reading *reading, const struct column *columns,
                         size_t count) {
    size_t first = NO_COLUMN, numeric = 0;
    for (size_t column = 0; column < count; column++)
        if (could_be_weights(&columns[column]) && numeric++ == 0)
            first = column;
    if (numeric == 1 && text_is(columns[first].name, "value") &&
        columns[first].cells[CELL_TEXT] == 0)
        return first;
    if (numeric > 0)
        account_doubt(reading->account, 0,
                      "no attribute is called weight, capacity or cost, so every edge weighs 1 "
                      "(--weight %s%s, or --unweighted, decides)",
                      shown(columns[first].name).text, numeric > 1 ? " or another" : "");
    return NO_COLUMN;
}

enum status choose_weight_attribute(const struct reading *reading, const struct column *columns,
                                    size_t count, size_t *weight) {
    const char *asked = reading->options->weight_column;
    *weight = NO_COLUMN;
    if (!reading->reads_weights)
        return STATUS_OK;
    *weight = asked ? column_called(columns, count, text_of(asked))
                    : weight_by_name(reading, columns, count);
    if (*weight == NO_COLUMN && asked)
        return problem_set(&reading->source->problem, 0, "--weight: no edge has the attribute '%s'",
                           shown(text_of(asked)).text);
    if (*weight == NO_COLUMN)
        *weight = lone_value(reading, columns, count);
    return STATUS_OK;
}

void account_for_columns(const struct reading *reading, const struct column *columns, size_t count,
                         size_t weight) {
    if (weight == NO_COLUMN || !reading->reads_weights)
        account_choice(reading->account, CHOICE_WEIGHT, "none");
    for (size_t column = 0; column < count; column++) {
        const bool weighs = column == weight && reading->reads_weights;
        const enum choice choice = weighs ? CHOICE_WEIGHT : CHOICE_UNUSED;
        if (!columns[column].is_taken)
            account_choice(reading->account, choice, "%s", column_label(columns, column).text);
    }
}
