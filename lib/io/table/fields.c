#include "io/table/fields.h"

static bool is_padding(char byte, char delimiter) {
    return is_blank(byte) && (byte != '\t' || delimiter != '\t');
}

static const char *skip_padding(const char *at, char delimiter) {
    while (is_padding(*at, delimiter))
        at++;
    return at;
}

const char *first_mark_of_line(const char *at) {
    return skip_padding(after_byte_order_mark(at), BLANKS);
}

static bool ends_field(char byte, char delimiter) {
    return byte == '\n' || byte == delimiter || (delimiter == BLANKS && is_blank(byte));
}

static const char *end_of_bare_field(const char *at, char delimiter) {
    for (at = find_mark_or_control(at, delimiter); !ends_field(*at, delimiter);)
        at = find_mark_or_control(at + 1, delimiter);
    return at;
}

static const char *scan_quoted(struct row_cursor *row, const char *at, struct field *field) {
    const char *begin = at + 1;
    for (at = begin;; at += 2) {
        for (; at < row->end && *at != '"'; at++)
            row->inner_lines += *at == '\n';
        if (at == row->end) {
            row->state = ROW_UNCLOSED_QUOTE;
            return at;
        }
        if (at[1] != '"')
            break;
        field->needs_unquoting = true;
    }
    field->text = text_between(begin, at++);
    field->quoted = true;
    field->needs_unquoting |= row->inner_lines > 0;
    if (row->delimiter != BLANKS)
        at = skip_padding(at, row->delimiter);
    if (ends_field(*at, row->delimiter))
        return at;
    row->state = ROW_TEXT_AFTER_QUOTE;
    return after_line(at, row->end);
}

// NetworkX writes attributes as {'a': 1, 'b': 2} and grid vertices as (0, 1), without quotes.
static const char *end_of_bracketed_field(const struct row_cursor *row, const char *at) {
    enum {
        LONGEST_TUPLE = 200
    };
    if (*at == '{' && row->count >= 2) {
        const struct text rest = text_trimmed(text_between(at, after_line(at, row->end) - 1));
        return rest.bytes[rest.length - 1] == '}' ? skip_padding(at + rest.length, BLANKS) : NULL;
    }
    if (*at != '(' || row->delimiter != BLANKS)
        return NULL;
    // Within the brackets a blank must follow a comma.
    for (const char *end = at + 1; end < at + LONGEST_TUPLE && *end != '\n'; end++) {
        if (*end == ')' && ends_field(end[1], BLANKS))
            return end + 1;
        if (is_blank(*end) && end[-1] != ',')
            break;
    }
    return NULL;
}

static const char *scan_bare(const struct row_cursor *row, const char *at, struct field *field) {
    const char *end = *at == '{' || *at == '(' ? end_of_bracketed_field(row, at) : NULL;
    if (!end)
        end = end_of_bare_field(at, row->delimiter);
    field->text = text_between(at, end);
    while (field->text.length > 0 && is_blank(at[field->text.length - 1]))
        field->text.length--;
    return end;
}

bool next_field(struct row_cursor *row, struct field *field) {
    if (row->state != ROW_OPEN)
        return false;
    const char *at = skip_padding(row->at, row->delimiter);
    if (row->delimiter == BLANKS && (*at == '\n' || (*at == '#' && row->count >= 2))) {
        row->at = *at == '\n' ? at + 1 : after_line(at, row->end);
        row->state = ROW_ENDED;
        return false;
    }
    *field = (struct field){0};
    row->at = *at == '"' ? scan_quoted(row, at, field) : scan_bare(row, at, field);
    if (row->state != ROW_OPEN)
        return false;
    if (*row->at++ == '\n')
        row->state = ROW_ENDED;
    row->count++;
    if (!field_is_empty(*field, row->delimiter))
        row->filled = row->count;
    return true;
}

struct row_cursor finished_row(struct row_cursor row) {
    struct field field;
    while (next_field(&row, &field))
        continue;
    return row;
}

size_t unquote(char *bytes, size_t length) {
    size_t kept = 0;
    for (size_t at = 0; at < length; at++) {
        at += bytes[at] == '"' || bytes[at] == '\r';
        bytes[kept++] = bytes[at];
    }
    return kept;
}

// A 1 in each byte that equals `byte`.
static uint64_t bytes_equal_to(uint64_t word, char byte) {
    const uint64_t differences = word ^ EACH_BYTE(byte);
    return ~(((differences & EACH_BYTE(0x7f)) + EACH_BYTE(0x7f)) | differences) >> 7 & EACH_BYTE(1);
}

bool has_line_with_odd_quotes(struct text lines) {
    uint64_t odd_before = 0, odd_at_newline = 0;
    for (size_t at = 0; at < lines.length; at += sizeof(uint64_t)) {
        const uint64_t word = load_word(lines.bytes + at);
        // The product holds in each byte the count of the quotes up to it.
        const uint64_t counts = bytes_equal_to(word, '"') * EACH_BYTE(1);
        odd_at_newline |= (counts ^ odd_before) & bytes_equal_to(word, '\n');
        odd_before ^= -(counts >> 56 & 1);
    }
    return odd_at_newline != 0;
}
