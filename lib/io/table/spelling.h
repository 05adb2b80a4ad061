// The ways in which R, pandas and databases write a vertex, or the lack of one.
#ifndef EDGEKIT_IO_TABLE_SPELLING_H
#define EDGEKIT_IO_TABLE_SPELLING_H

#include "io/table/layout.h"
#include "io/table/layout/profile.h"

// Sets the layout's `spellings` and `names_are_numbers`.
void find_spellings(const struct table_profile *table, struct layout *layout);

// Digits, perhaps after a minus sign.
bool is_integer(struct text text);

// NA, NULL or the like.
bool is_gap_mark(struct text text);

// Whether the field, in the column of the source (0) or the target (1), names no vertex.
bool is_gap(const struct layout *layout, size_t end, struct field field);

// The number that a name such as 1e+05 or 1.5e+07 stands for.
bool parse_r_exponent(struct text name, uint64_t *number);

// A quick test, which passes every name that is_gap or parse_r_exponent may take.
static ALWAYS_INLINE bool may_be_spelled_otherwise(struct text name) {
    if (is_digit(name.bytes[0]))
        return name.length > 4 && name.bytes[name.length - 3] == '+';
    return name.length <= 4 && ((name.bytes[0] | 0x20) == 'n' || name.bytes[0] == '\\') &&
           !is_digit(name.bytes[1]);
}

static ALWAYS_INLINE struct text without_point_zero(struct text name) {
    const bool has_it = name.length > 2 && memcmp(name.bytes + name.length - 2, ".0", 2) == 0;
    return (struct text){name.bytes, name.length - (has_it ? 2 : 0)};
}

#endif
