// Splits the rows of a table into fields, with the quotes of RFC 4180.
#ifndef EDGEKIT_IO_TABLE_FIELDS_H
#define EDGEKIT_IO_TABLE_FIELDS_H

#include "io/text/text.h"

// A delimiter is the byte that parts the fields, or one of these.
enum {
    BLANKS = ' ', // any run of spaces and tabs
    TUPLES = '(', // each row is a Python tuple or list
    ARROWS = '>', // a name, an arrow, a name and perhaps a number: each is a field
};

// As "commas".
const char *delimiter_name(char delimiter);

struct field {
    struct text text; // without its padding and its quotes
    bool quoted;
    bool needs_unquoting;
};

enum row_state {
    ROW_OPEN,
    ROW_ENDED,
    ROW_UNCLOSED_QUOTE,
    ROW_TEXT_AFTER_QUOTE,
    ROW_NO_TUPLE,
};

// The text must end in an LF, and be readable for a word beyond.
struct row_cursor {
    const char *at, *end; // once the row is over, `at` is the start of the next
    char delimiter;
    bool names_end_in_numbers; // only for ARROWS
    enum row_state state;
    size_t count;         // fields so far
    size_t filled;        // fields up to the last that is not empty
    uint64_t inner_lines; // line ends within quotes
};

static inline struct row_cursor row_at(const char *at, const char *end, char delimiter) {
    return (struct row_cursor){.at = at, .end = end, .delimiter = delimiter};
}

// False once the row is over; `state` then says how.
bool next_field(struct row_cursor *row, struct field *field);

// The same row with all its fields counted.
struct row_cursor finished_row(struct row_cursor row);

// In tab-separated text, which is also our output, "" is a name; elsewhere it is a missing value.
static inline bool field_is_empty(struct field field, char delimiter) {
    return field.text.length == 0 && !(field.quoted && delimiter == '\t');
}

// The first -> or -- after the first byte of the text; its bytes are NULL if there is none.
struct text find_arrow(struct text text);

// Makes one quote of each two and an LF of each CR LF, in place, and returns the new length.
size_t unquote(char *bytes, size_t length);

// The first byte of a line that is neither padding nor a byte-order mark left by `cat`.
const char *first_mark_of_line(const char *at);

// Skips such a mark alone.
static inline const char *after_byte_order_mark(const char *at) {
    return UNLIKELY(*at == BYTE_ORDER_MARK[0]) && memcmp(at, BYTE_ORDER_MARK, 3) == 0 ? at + 3 : at;
}

static inline bool is_comment_mark(char byte) {
    return byte == '#' || byte == '%';
}

// The first byte that is `mark` or below a space, found a word at a time. A borrow can flag a byte
// wrongly, but only above one that was flagged rightly.
static ALWAYS_INLINE const char *find_mark_or_control(const char *at, char mark) {
    for (;; at += sizeof(uint64_t)) {
        const uint64_t word = load_word(at), differences = word ^ EACH_BYTE(mark);
        const uint64_t flags =
            (((word - EACH_BYTE(' ')) & ~word) | ((differences - EACH_BYTE(1)) & ~differences)) &
            EACH_BYTE(0x80);
        if (flags != 0)
            return at + __builtin_ctzll(flags) / 8;
    }
}

// Whether a quoted field may run over a line end. The text must be padded.
bool has_line_with_odd_quotes(struct text lines);

// One past the LF that ends the line.
static inline const char *after_line(const char *at, const char *end) {
    return (const char *)memchr(at, '\n', (size_t)(end - at)) + 1;
}

#endif
