#include "io/matrices/dense_row.h"

#include "io/number/real.h"
#include "io/text/text.h"

#include <string.h>

static bool is_capital(char byte) {
    return byte >= 'A' && byte <= 'Z';
}

// It stops at the LF or the zero that follows a row.
static const char *skip_blanks(const char *at) {
    while (is_blank(*at))
        at++;
    return at;
}

enum dense_line dense_line_kind(const char *begin, const char *end) {
    const char *at = skip_blanks(begin);
    // #N/A and #DIV/0! are a spreadsheet's failed cells, whose row must not vanish.
    const bool failed_cell = *at == '#' && is_capital(at[1]) && (is_capital(at[2]) || at[2] == '/');
    if ((*at == '#' || *at == '%') && !failed_cell)
        return DENSE_COMMENT;
    while (at < end && (is_blank(*at) || *at == ',' || *at == ';'))
        at++;
    return at < end ? DENSE_ROW : DENSE_BLANK;
}

char dense_separator(const struct dense_row *row) {
    const size_t length = (size_t)(row->end - row->begin);
    if (memchr(row->begin, ';', length))
        return ';';
    return memchr(row->begin, ',', length) ? ',' : ' ';
}

void integers_to_reals(enum ring_sum sum, union entry *entries, size_t count) {
    for (union entry *entry = entries; count > 0; count--, entry++)
        entry->real =
            sum != SUM_PLUS && entry->integer == NO_WALK ? worst_real(sum) : (double)entry->integer;
}

// NO_WALK stands for the worst infinity, and so not for itself.
static void read_as_tropical(struct numeral *numeral, enum ring_sum sum) {
    if (numeral->kind == NUMERAL_INTEGER && numeral->integer == NO_WALK)
        *numeral = (struct numeral){NUMERAL_HUGE_INTEGER, .real = (double)NO_WALK};
    else if (numeral->kind == NUMERAL_REAL && numeral->real == worst_real(sum))
        *numeral = (struct numeral){NUMERAL_INTEGER, .integer = NO_WALK};
}

// Returns the start of the next field or the row's end, or NULL if this field is no number.
static const char *take_field(const char *at, const char *end, char separator,
                              struct numeral *numeral) {
    const bool quoted = *at == '"';
    at = parse_numeral(at + quoted, separator == ';' ? ',' : '.', numeral);
    if (!at || (quoted && *at++ != '"'))
        return NULL;
    const char *next = at;
    if (separator == ' ') {
        // Stopping at the second of two tabs shows an empty cell, unless only padding follows.
        next = skip_blanks(at);
        if (at[0] == '\t' && at[1] == '\t' && next < end)
            return at + 1;
        return next > at || next == end ? next : NULL;
    }
    next = skip_blanks(next);
    if (next == end)
        return next;
    return *next == separator ? skip_blanks(next + 1) : NULL;
}

void parse_dense_row(struct dense_row *row, char separator, struct ring ring, union entry *entries,
                     size_t room) {
    bool as_reals = is_real(ring);
    struct dense_row seen = {.begin = row->begin, .end = row->end, .line = row->line};
    for (const char *at = skip_blanks(seen.begin), *next; at < seen.end; at = next) {
        struct numeral numeral;
        next = take_field(at, seen.end, separator, &numeral);
        if (UNLIKELY(!next || numeral.kind == NUMERAL_OUT_OF_RANGE)) {
            const bool empty = *at == separator || *at == '\t';
            seen.fault = next ? ROW_OUT_OF_RANGE : empty ? ROW_EMPTY_FIELD : ROW_NOT_A_NUMBER;
            seen.faulty_field = at;
            break;
        }
        if (is_tropical(ring))
            read_as_tropical(&numeral, ring.sum);
        union entry entry = {.integer = numeral.integer};
        if (numeral.kind != NUMERAL_INTEGER) {
            if (!as_reals)
                integers_to_reals(ring.sum, entries, MIN(seen.fields, room));
            as_reals = true;
            seen.is_real |= numeral.kind == NUMERAL_REAL;
            seen.has_huge_integer |= numeral.kind == NUMERAL_HUGE_INTEGER;
            seen.has_point |= numeral.point == '.';
            seen.has_decimal_comma |= numeral.point == ',';
            entry.real = numeral.real;
        } else if (as_reals) {
            integers_to_reals(ring.sum, &entry, 1);
        }
        if (UNLIKELY(numeral.kind == NUMERAL_INTEGER &&
                     (uint64_t)numeral.integer + (1ULL << 53) > 1ULL << 54))
            seen.has_wide_integer |= !fits_double(numeral.integer);
        if (seen.fields < room)
            entries[seen.fields] = entry;
        seen.fields++;
    }
    *row = seen;
}

enum status blame_dense_row(const struct dense_row *row, char separator, const char *advice,
                            struct problem *problem) {
    const size_t column = row->fields + 1;
    if (row->fault == ROW_EMPTY_FIELD)
        return problem_set(problem, row->line, "column %zu is empty%s", column, advice);
    const char *end = row->faulty_field;
    while (end < row->end && *end != separator && *end != '\r' &&
           (separator != ' ' || *end != '\t'))
        end++;
    return problem_set(problem, row->line, "'%s' in column %zu is %s%s",
                       shown(text_between(row->faulty_field, end)).text, column,
                       row->fault == ROW_OUT_OF_RANGE ? "too large for a double" : "not a number",
                       advice);
}
