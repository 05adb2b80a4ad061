#include "io/table/layout/looks.h"

enum look {
    LOOK_DIGITS = 1,
    LOOK_CAPITAL_FIRST = 2,
    LOOK_SMALL_LETTERS = 4,
    LOOK_PATH = 8, // of a file, an address or a qualified name
};

static unsigned look_of(struct text name) {
    unsigned look =
        name.length > 0 && name.bytes[0] != lower_case(name.bytes[0]) ? LOOK_CAPITAL_FIRST : 0;
    for (size_t at = 0; at < name.length; at++) {
        const char byte = name.bytes[at];
        look |= is_digit(byte)               ? LOOK_DIGITS
                : byte >= 'a' && byte <= 'z' ? LOOK_SMALL_LETTERS
                : strchr("./:@", byte)       ? LOOK_PATH
                                             : 0;
    }
    return look;
}

bool is_plain_word(struct text name) {
    return (look_of(name) & (LOOK_DIGITS | LOOK_PATH)) == 0;
}

int unlikeness(const struct table_profile *table, size_t column) {
    const struct text name = table->columns[column].name;
    const unsigned look = look_of(name);
    bool all_codes = is_plain_word(name), some_alike = false;
    size_t shortest = SIZE_MAX, longest = 0;
    for (size_t row = table->body_row; row < table->sample.row_count; row++) {
        const struct text cell = cell_at(table, row, column);
        if (cell_kind_of(cell) == CELL_MISSING)
            continue;
        some_alike |= look_of(cell) == look;
        all_codes &=
            (look_of(cell) & (LOOK_DIGITS | LOOK_PATH | LOOK_SMALL_LETTERS)) != LOOK_SMALL_LETTERS;
        shortest = MIN(shortest, cell.length);
        longest = MAX(longest, cell.length);
    }
    if (some_alike)
        return shortest == longest && name.length > longest + 1 && body_rows(table) > 2;
    return all_codes && name.length > 2 ? 2 : 1;
}
