// What the readers of the graph formats share. Their entries are listed in io/format_list.h.
#ifndef EDGEKIT_IO_FORMATS_FORMATS_H
#define EDGEKIT_IO_FORMATS_FORMATS_H

#include "io/detect.h"

enum status read_edge_list(struct reading *reading);

bool is_dimacs_type(struct text word);

// Takes a trimmed line.
bool is_dimacs_comment(struct text line);

enum status starts_as_dot(struct source *source, bool *is_dot);
enum status read_dot(struct reading *reading);

// Whether text that starts with a row of numbers is a labelled matrix all the same. Skips nothing.
enum status has_matrix_labels(struct source *source, const struct read_options *options,
                              bool *has_labels);

// For --bipartite: names the vertices 1:1 to 1:ROWS, and then 2:1 to 2:COLUMNS.
enum status number_two_sides(const struct reading *reading, uint64_t rows, uint64_t columns);

// Tells --explain where the weights stand, in a format that has one place for them.
static inline void account_for_weights(const struct reading *reading, bool has_weights,
                                       const char *place) {
    account_choice(reading->account, CHOICE_WEIGHT, "%s",
                   has_weights && reading->reads_weights ? place : "none");
}

#endif
