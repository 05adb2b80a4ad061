// When a name in tab-separated output needs quotes to read back as itself.
#ifndef EDGEKIT_IO_WRITERS_QUOTING_H
#define EDGEKIT_IO_WRITERS_QUOTING_H

#include "io/text/text.h"

// What a graph's names are. NA and the like count as neither numbers nor words.
enum name_mix {
    MIX_NO_INTEGERS,
    MIX_INTEGERS_AND_WORDS,
    MIX_NUMBERS_ALONE,
};

// Anywhere; further, as the first field of a line; and further, among such names.
bool needs_quotes(struct text name);
bool needs_quotes_at_line_start(struct text name);
bool needs_quotes_in_mix(struct text name, enum name_mix mix);

// The length of the output's first field if its first row would pass for a header or for another
// format, or its first rows for R's or pandas' spelling of numbers and gaps; and else 0.
size_t bytes_to_quote_at_start(const char *bytes, size_t count);

#endif
