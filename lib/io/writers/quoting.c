#include "io/writers/quoting.h"

#include "io/columns/column_names.h"
#include "io/columns/columns.h"
#include "io/formats/formats.h"
#include "io/table/sample.h"
#include "io/table/spelling.h"
#include "io/text/encoding.h"

// Words that would be taken for fields of their own: `1 2`, or a piece of `p edge 1 2`.
static bool misleads_when_split(struct text name) {
    const struct text first = take_word(&name), second = take_word(&name);
    if (text_is(first, "p"))
        return is_dimacs_type(second);
    if (is_dimacs_type(first))
        return is_number(second);
    return is_number(first) && is_number(second) && is_numeric_text(name);
}

bool needs_quotes(struct text name) {
    return name.length == 0 || name.bytes[0] == '"' || name.bytes[0] == '{' ||
           is_blank(name.bytes[0]) || is_blank(name.bytes[name.length - 1]) ||
           text_contains(name, '\t') || text_contains(name, '\n') ||
           (text_contains(name, ' ') && misleads_when_split(name));
}

bool needs_quotes_at_line_start(struct text name) {
    return name.length > 0 &&
           (is_comment_mark(name.bytes[0]) || text_starts_with(name, BYTE_ORDER_MARK) ||
            name.bytes[name.length - 1] == ',' || name.bytes[name.length - 1] == ';');
}

// A bare NA would read back as a lacking end. 1e+05 would become 100000 without a note, even if the
// words only come after the reader's sample.
bool needs_quotes_in_mix(struct text name, enum name_mix mix) {
    return (mix == MIX_NUMBERS_ALONE && is_gap_mark(name)) ||
           (mix != MIX_NO_INTEGERS && parse_r_exponent(name, &(uint64_t){0}));
}

static bool may_start_dot(struct text line) {
    if (text_starts_with(line, "//") || text_starts_with(line, "/*"))
        return true;
    if (text_starts_with(line, "graph") || text_starts_with(line, "digraph"))
        return text_contains(line, '{');
    return text_is(take_word(&line), "strict") && may_start_dot(text_trimmed(line));
}

static bool may_name_column(struct text name) {
    return column_rank(name, COLUMN_WEIGHT) >= 0 || column_rank(name, COLUMN_PARENT) >= 0;
}

// Above a row without words, a pair such as `u v` is taken for a header without a note.
static bool heads_numbers(struct text first, struct text second, struct text below) {
    if (below.length == 0 || text_contains(second, '\t') ||
        (pairing_of(first, second) == PAIRING_NONE && !may_name_column(first) &&
         !may_name_column(second)))
        return false;
    for (struct text word; (word = take_word(&below)).length > 0;)
        if (cell_kind_of(word) == CELL_TEXT)
            return false;
    return true;
}

// Whether the first rows have only whole numbers as ends, but for some that seem to be lacking or
// spelled as pandas does it: NA, or a column of such as 3.0 beside one of such as 3.
static bool passes_for_respelled(struct text rows) {
    bool has_number = false, has_mark = false, has_point_zeros[2] = {true, true};
    for (size_t row = 0; row < SAMPLE_ROWS && rows.length > 0; row++) {
        struct text line = take_line(&rows);
        for (size_t end = 0; end < 2; end++) {
            const struct text name = take_word(&line);
            const bool is_mark = is_gap_mark(name);
            if (!is_mark && !is_integer(without_point_zero(name)))
                return false;
            has_number |= !is_mark;
            has_mark |= is_mark;
            has_point_zeros[is_integer(name) ? end : 1 - end] = false;
        }
    }
    return has_number && (has_mark || has_point_zeros[0] || has_point_zeros[1]);
}

size_t bytes_to_quote_at_start(const char *bytes, size_t count) {
    struct text rest = {bytes, count};
    const struct text line = take_line(&rest);
    const char *tab = memchr(line.bytes, '\t', line.length);
    if (!tab || line.bytes[0] == '"')
        return 0;
    const struct text first = text_between(line.bytes, tab);
    const struct text second = text_between(tab + 1, line.bytes + line.length);
    struct problem unused;
    const bool misleads = are_end_columns(first, second) || are_end_columns(second, first) ||
                          heads_numbers(first, second, take_line(&rest)) || may_start_dot(line) ||
                          text_is(first, "sep=") || has_utf16_mark(line) ||
                          refuse_binary(line, &unused) != STATUS_OK ||
                          passes_for_respelled((struct text){bytes, count}) ||
                          passes_for_other_format((struct text){bytes, count});
    return misleads ? first.length : 0;
}
