// Vertex names made ready for printing: quoted as the output format needs, and laid out for
// copying.
#ifndef EDGEKIT_IO_WRITERS_LABELS_H
#define EDGEKIT_IO_WRITERS_LABELS_H

#include "io/names/names.h"

#include <string.h>

enum label_style {
    LABELS_LEADING,  // tab-separated, at the start of a line
    LABELS_TRAILING, // tab-separated, after a tab
    LABELS_DOT,
    LABELS_XML,
    LABELS_DIMACS, // numbers from 1
};

enum {
    LABEL_SLOT = 16
};

// A label of up to 15 bytes lies in its slot, with its length in the last byte. For a longer one
// that byte is LABEL_SLOT, and the slot starts with a 64-bit offset into `long_bytes` and a 32-bit
// length.
struct labels {
    char (*slots)[LABEL_SLOT];
    char *long_bytes;
    size_t room; // bytes enough for label_copy of any label
};

enum status labels_build(const struct names *names, enum label_style style, struct labels *labels);
void labels_free(struct labels *labels);

// Whether LABELS_LEADING and LABELS_TRAILING may differ for some name.
bool labels_depend_on_place(const struct names *names);

char *label_copy_long(const struct labels *labels, vertex_t vertex, char *out);

// Returns the end of the label, but may write anywhere in the next labels->room bytes.
static inline char *label_copy(const struct labels *labels, vertex_t vertex, char *out) {
    const size_t length = (size_t)labels->slots[vertex][LABEL_SLOT - 1];
    if (UNLIKELY(length == LABEL_SLOT))
        return label_copy_long(labels, vertex, out);
    memcpy(out, labels->slots[vertex], LABEL_SLOT);
    return out + length;
}

#endif
