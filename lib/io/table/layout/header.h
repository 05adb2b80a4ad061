// Decides whether a table has a header: its first row, or the comment above that.
#ifndef EDGEKIT_IO_TABLE_LAYOUT_HEADER_H
#define EDGEKIT_IO_TABLE_LAYOUT_HEADER_H

#include "io/table/layout.h"
#include "io/table/layout/profile.h"

// Whether the row names both a source and a target column, and is no edge between such vertices.
bool row_names_ends(const struct table_profile *table, size_t row);

// Sets `body_row`, and describes and names the columns. `*header` gets the header's text, without
// its last LF, or no bytes.
void find_header(struct table_profile *table, struct layout *layout, struct text *header);

void doubt_first_row(const struct reading *reading, const struct layout *layout);

#endif
