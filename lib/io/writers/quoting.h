// When a name in tab-separated output needs quotes to read back as itself.
#ifndef EDGEKIT_IO_WRITERS_QUOTING_H
#define EDGEKIT_IO_WRITERS_QUOTING_H

#include "io/text/text.h"

// Anywhere; further, as the first field of a line; and further, where all other names are numbers.
bool needs_quotes(struct text name);
bool needs_quotes_at_line_start(struct text name);
bool needs_quotes_among_numbers(struct text name);

// The length of the output's first field if its first row would pass for a header or for another
// format, or its first rows for R's or pandas' spelling of numbers and gaps; and else 0.
size_t bytes_to_quote_at_start(const char *bytes, size_t count);

#endif
