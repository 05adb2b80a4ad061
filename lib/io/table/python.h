// Python's literals, as NetworkX prints them: {'weight': 3, 'color': 'red'} and ('a', 'b', 3).
#ifndef EDGEKIT_IO_TABLE_PYTHON_H
#define EDGEKIT_IO_TABLE_PYTHON_H

#include "io/text/text.h"

// Takes the text up to the first of `stops` that is outside quotes and brackets. The stop, if one
// was found, is then the first byte of `rest`.
struct text take_literal(struct text *rest, const char *stops);

// Without its quotes, or NumPy's np.float64(...) around it.
struct text literal_value(struct text literal);

// Takes the braces off; false if it has none.
bool open_dictionary(struct text *dictionary);

// Takes the next item off an opened dictionary; false if none is left.
bool take_item(struct text *items, struct text *key, struct text *value);

#endif
