// Tells the rules of a Makefile from an edge list whose first names happen to end in a colon.
#ifndef EDGEKIT_IO_FORMATS_MAKE_ROW_LIKENESS_H
#define EDGEKIT_IO_FORMATS_MAKE_ROW_LIKENESS_H

#include "io/text/text.h"

enum {
    DELIMITER_KINDS = 3 // tab, comma and semicolon
};

// How far the lines so far look like the rows of a table. Start from {0}.
struct row_likeness {
    uint64_t count, rules;
    uint64_t with_weights;                     // lines whose third word could be one
    size_t words, delimiters[DELIMITER_KINDS]; // as many as every line has, or else 0
    bool has_file_names, has_numbers;
    bool has_stray_marks; // as in `A: B, C` or `chr1:100 x`
    bool has_plain_row;   // a line that could be a recipe is far more like a row under a title
};

// Takes a trimmed line that is no comment. What is no rule is a recipe, an assignment or a pattern.
void compare_with_rows(struct row_likeness *rows, struct text line, bool is_rule, bool is_indented);

// Takes a trimmed line that ends in a backslash, which may be the end of a name.
void compare_continued_line(struct row_likeness *rows, struct text line, bool is_indented);

enum likeness_verdict {
    SURELY_ROWS,
    PROBABLY_ROWS,
    PROBABLY_RULES,
    SURELY_RULES,
};

// `is_chained`: some prerequisite is also a target, where a table would have both `b` and `b:`.
enum likeness_verdict judge_likeness(const struct row_likeness *rows, bool is_chained);

#endif
