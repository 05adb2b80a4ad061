// The attribute dictionaries that NetworkX writes: {'weight': 3, 'color': 'red'}.
#ifndef EDGEKIT_IO_TABLE_ATTRIBUTES_H
#define EDGEKIT_IO_TABLE_ATTRIBUTES_H

#include "io/text.h"

enum lookup {
    LOOKUP_FOUND,
    LOOKUP_EMPTY,
    LOOKUP_ABSENT, // there are other keys
    LOOKUP_MALFORMED,
};

// The value under `key`, without quotes or NumPy's np.float64(...) around it.
enum lookup find_attribute(struct text dictionary, const char *key, struct text *value);

#endif
