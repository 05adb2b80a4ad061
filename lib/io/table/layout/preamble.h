// What stands above a table: comments, banners, titles and count lines.
#ifndef EDGEKIT_IO_TABLE_LAYOUT_PREAMBLE_H
#define EDGEKIT_IO_TABLE_LAYOUT_PREAMBLE_H

#include "io/table/layout.h"
#include "io/table/layout/profile.h"

// What the first lines say of the table.
struct banner {
    char delimiter; // of Excel's `sep=;`, or 0
    bool is_konect, is_bipartite;
};

// Skips those lines, and the comments that can be neither a row nor the header.
enum status skip_banner(const struct reading *reading, struct banner *banner);

// Sets first_column, first_row and header_shift, and the layout's counts.
void skip_preamble(struct table_profile *table, struct layout *layout);

// Adds the row's integers to the counts, if it holds nothing else and there is room for them.
bool take_counts(const struct table_profile *table, size_t row, struct counts *counts);

// Adds a line to the heading that --keep prints.
enum status keep_in_heading(const struct reading *reading, struct text line);

#endif
