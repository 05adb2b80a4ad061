// What a column holds, and which column is the weight. An attribute of DOT, GraphML and their like
// is a column too, so that every format chooses by the same rules.
#ifndef EDGEKIT_IO_COLUMNS_COLUMNS_H
#define EDGEKIT_IO_COLUMNS_COLUMNS_H

#include "io/reading.h"

#define NO_COLUMN SIZE_MAX

enum cell_kind {
    CELL_MISSING, // empty, or a mark such as NA or NULL
    CELL_WHOLE,   // a whole number, however it is spelled
    CELL_FRACTION,
    CELL_TEXT,
    CELL_KINDS
};

enum cell_kind cell_kind_of(struct text cell);

struct column {
    struct text name;         // empty where it has none
    size_t cells[CELL_KINDS]; // how many of each kind were seen
    bool is_taken;            // it holds ends or row numbers, and so no weights
};

static inline size_t column_numbers(const struct column *column) {
    return column->cells[CELL_WHOLE] + column->cells[CELL_FRACTION];
}

// Whether it has numbers, and no fewer of them than of text.
static inline bool column_is_numeric(const struct column *column) {
    return column_numbers(column) > 0 && column_numbers(column) >= column->cells[CELL_TEXT];
}

// The column with this name, in its exact case if there is a choice; else NO_COLUMN.
size_t column_called(const struct column *columns, size_t count, struct text name);

// As an option would give the column: by its name, or else by its number from 1.
struct excerpt column_label(const struct column *columns, size_t column);

// The column whose name says best that it holds the weights, with a doubt if another's says so too.
// Cuts and flows put `capacity` first, and all else `weight`. NO_COLUMN if there is none.
size_t weight_by_name(const struct reading *reading, const struct column *columns, size_t count);

// Whether choose_weight_attribute could choose an attribute of this name.
bool may_hold_weights(const struct reading *reading, struct text name);

// Chooses by --weight, then by name, and then takes a lone numeric `value`. If none serves,
// `*weight` is NO_COLUMN, with a doubt if some attribute might have.
enum status choose_weight_attribute(const struct reading *reading, const struct column *columns,
                                    size_t count, size_t *weight);

// Enters the weight and the unused columns in the account.
void account_for_columns(const struct reading *reading, const struct column *columns, size_t count,
                         size_t weight);

#endif
