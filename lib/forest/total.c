// Adds as on paper, with a column for each exponent. Nothing is lost until the leading digits are
// read off the finished sum.
#include "forest/total.h"

enum {
    // A column adds up to under 2^30 x 2^63, which is below 10^28.
    CARRY_COLUMNS = 30,
    UNITS_COLUMN = DECIMAL_MAX_EXPONENT,
    COLUMN_COUNT = 2 * DECIMAL_MAX_EXPONENT + 1 + CARRY_COLUMNS,
    KEPT_DIGITS = 37,
    REAL_DIGITS = 17,
};

struct forest_total forest_total(const struct forest *forest) {
    int128 columns[COLUMN_COUNT] = {0};
    for (size_t index = 0; index < forest_size(forest); index++) {
        const struct decimal weight = forest_weight(forest, index);
        if (weight.exponent == DECIMAL_INFINITE)
            return (struct forest_total){1, DECIMAL_INFINITE, false};
        columns[UNITS_COLUMN + weight.exponent] += weight.digits;
    }
    // This leaves a digit from -9 to 9 in each column.
    int lowest = UNITS_COLUMN;
    for (int column = 0; column + 1 < COLUMN_COUNT; column++) {
        columns[column + 1] += columns[column] / 10;
        columns[column] %= 10;
        if (columns[column] != 0)
            lowest = MIN(lowest, column);
    }
    const int128 full = power_of_ten(KEPT_DIGITS);
    int128 digits = 0;
    int column = COLUMN_COUNT;
    while (column > lowest && digits < full && digits > -full)
        digits = digits * 10 + columns[--column];
    bool is_rounded = false;
    for (int dropped = lowest; dropped < column; dropped++)
        is_rounded |= columns[dropped] != 0;
    return (struct forest_total){digits, column - UNITS_COLUMN, is_rounded};
}

struct forest_total total_as_real(struct forest_total total) {
    int dropped = 0;
    while (total.digits / power_of_ten(dropped) >= power_of_ten(REAL_DIGITS))
        dropped++;
    const int128 unit = power_of_ten(dropped);
    return (struct forest_total){(total.digits + unit / 2) / unit, total.exponent + dropped, false};
}
