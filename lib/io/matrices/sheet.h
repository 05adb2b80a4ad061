// The lines of a text that may be a matrix. They are peeked at only as far as they are asked for,
// so a long edge list is given up within its first rows.
#ifndef EDGEKIT_IO_MATRICES_SHEET_H
#define EDGEKIT_IO_MATRICES_SHEET_H

#include "io/table/fields.h"
#include "io/text/source.h"

enum {
    PROBED_ROWS = 12, // that tell the delimiter and the form
    MOST_TITLES = 8,
};

struct sheet_line {
    size_t offset, length; // in the look-ahead, with the LF
    uint64_t number;
};

struct sheet {
    struct source *source;
    char delimiter;
    struct sheet_line *lines; // without blank lines and comments
    size_t count, room;
    struct sheet_line last_comment; // above the first line; it may be a header
    size_t next_offset;
    uint64_t next_number;
    char *last_line; // a copy with an LF, where the input ends without one
};

// Chooses the delimiter. The sheet must be closed even if this fails.
enum status sheet_open(struct sheet *sheet, struct source *source);
void sheet_close(struct sheet *sheet);

// Peeks until there are `count` lines or the input ends. Earlier texts are then invalid.
enum status sheet_reach(struct sheet *sheet, size_t count);

// Ends in an LF.
struct text sheet_text(const struct sheet *sheet, struct sheet_line line);

// What the fields of a line hold. Text is whatever is neither a number nor missing.
struct row_summary {
    size_t count, filled; // as in struct row_cursor
    struct field first;
    bool starts_with_text;
    size_t later_texts;
};

struct row_summary summarise_row(struct text line, char delimiter);

static inline struct row_summary sheet_summary(const struct sheet *sheet, size_t index) {
    return summarise_row(sheet_text(sheet, sheet->lines[index]), sheet->delimiter);
}

// Whether a line has nothing but delimiters, as a spreadsheet's empty row.
bool is_void_row(struct text line, char delimiter);

#endif
