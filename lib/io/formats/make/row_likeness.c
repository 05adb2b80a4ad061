#include "io/formats/make/row_likeness.h"

#include "io/columns/columns.h"

static bool has_bracket_or_comma(struct text line) {
    for (size_t at = 0; at < line.length && line.bytes[at] != '#' && line.bytes[at] != ';'; at++)
        if (strchr(",()[]{}\"", line.bytes[at]))
            return true;
    return false;
}

void compare_with_rows(struct row_likeness *rows, struct text line, bool is_rule,
                       bool is_indented) {
    for (size_t kind = 0; kind < DELIMITER_KINDS; kind++) {
        size_t count = 0;
        for (size_t at = 0; at < line.length; at++)
            count += line.bytes[at] == "\t,;"[kind];
        rows->delimiters[kind] = rows->count == 0 || rows->delimiters[kind] == count ? count : 0;
    }
    const char *colon = memchr(line.bytes, ':', line.length);
    rows->has_stray_marks |=
        is_rule && (!colon || !strchr(" \t:", colon[1]) || has_bracket_or_comma(line));
    rows->has_plain_row |=
        !is_rule && (is_digit(line.bytes[0]) ||
                     (is_indented ? text_contains(line, '\t') : line.bytes[0] == '"'));
    rows->has_plain_row |= rows->count == 0 && !is_rule && text_contains(line, '=');
    size_t words = 0;
    while (line.length > 0) {
        const struct text word = take_word(&line);
        const bool is_text = cell_kind_of(word) == CELL_TEXT;
        rows->with_weights += ++words == 3 && (!is_text || word.bytes[0] == '{');
        rows->has_numbers |= is_rule && words > 2 && !is_text;
        rows->has_file_names |= words == 2 && is_text && text_contains(word, '.');
    }
    rows->words = rows->count == 0 || rows->words == words ? words : 0;
    rows->count++;
    rows->rules += is_rule;
}

void compare_continued_line(struct row_likeness *rows, struct text line, bool is_indented) {
    rows->has_stray_marks |=
        !is_indented && text_contains(line, '\t') && !is_blank(line.bytes[line.length - 2]);
}

enum likeness_verdict judge_likeness(const struct row_likeness *rows, bool is_chained) {
    if (rows->has_plain_row || rows->rules == 0)
        return SURELY_ROWS;
    if (rows->has_stray_marks ||
        rows->delimiters[0] + rows->delimiters[1] + rows->delimiters[2] > 0)
        return is_chained ? PROBABLY_ROWS : SURELY_ROWS;
    const bool are_all_rules = rows->rules == rows->count;
    if (rows->words == 2)
        return are_all_rules && (is_chained || rows->has_file_names) ? SURELY_RULES : PROBABLY_ROWS;
    const bool may_be_title = rows->rules == 1 && !are_all_rules && !rows->has_file_names;
    if (may_be_title || rows->with_weights == rows->count)
        return PROBABLY_ROWS;
    return rows->has_numbers ? PROBABLY_RULES : SURELY_RULES;
}
