#include "io/table/fields.h"

#include "io/table/python.h"

const char *delimiter_name(char delimiter) {
    static const char delimiters[] = {'\t', ',', ';', '|', TUPLES, ARROWS, BLANKS, '\0'};
    static const char *const names[] = {"tabs",   "commas", "semicolons", "bars",
                                        "tuples", "arrows", "blanks"};
    return names[strchr(delimiters, delimiter) - delimiters];
}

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
    if (*at != '(' || (row->delimiter != BLANKS && row->delimiter != ','))
        return NULL;
    // Within the brackets a blank must follow a comma. Between commas they hold only numbers.
    for (const char *end = at + 1; end < at + LONGEST_TUPLE && *end != '\n'; end++) {
        if (*end == ')' && ends_field(end[1 + (end[1] == '\r')], row->delimiter))
            return end + 1 + (end[1] == '\r');
        if ((is_blank(*end) && end[-1] != ',') || (row->delimiter == ',' && is_letter(*end)))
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

static void count_field(struct row_cursor *row, struct field field) {
    row->count++;
    if (!field_is_empty(field, row->delimiter))
        row->filled = row->count;
}

static bool next_delimited_field(struct row_cursor *row, struct field *field) {
    const char *at = skip_padding(row->at, row->delimiter);
    if (row->delimiter == BLANKS && (*at == '\n' || (*at == '#' && row->count >= 2))) {
        row->at = *at == '\n' ? at + 1 : after_line(at, row->end);
        row->state = ROW_ENDED;
        return false;
    }
    *field = (struct field){.text = {at, 0}};
    row->at = *at == '"' ? scan_quoted(row, at, field) : scan_bare(row, at, field);
    if (row->state != ROW_OPEN)
        return false;
    if (*row->at++ == '\n')
        row->state = ROW_ENDED;
    count_field(row, *field);
    return true;
}

static struct text rest_of_line(const struct row_cursor *row) {
    return text_trimmed(text_between(row->at, after_line(row->at, row->end) - 1));
}

static bool end_row(struct row_cursor *row, enum row_state state) {
    row->at = after_line(row->at, row->end);
    row->state = state;
    return false;
}

// The brackets and commas of a list that holds the tuples, one to a line.
static bool is_list_punctuation(struct text text) {
    return text.length <= 2 && strspn(text.bytes, "[],") >= text.length;
}

static bool next_tuple_field(struct row_cursor *row, struct field *field) {
    struct text rest = rest_of_line(row);
    if (row->count == 0) {
        if (is_list_punctuation(rest))
            return end_row(row, ROW_ENDED);
        const size_t opening = text_starts_with(rest, "[(") || text_starts_with(rest, "[[") ? 2 : 1;
        if (rest.bytes[0] != '(' && rest.bytes[0] != '[')
            return end_row(row, ROW_NO_TUPLE);
        rest = (struct text){rest.bytes + opening, rest.length - opening};
    }
    const struct text literal = take_literal(&rest, ",)]");
    if (rest.length == 0 || (rest.bytes[0] != ',' &&
                             !is_list_punctuation((struct text){rest.bytes + 1, rest.length - 1})))
        return end_row(row, ROW_NO_TUPLE);
    *field = (struct field){.text = literal_value(literal)};
    field->quoted = field->text.bytes[-1] == '\'' || field->text.bytes[-1] == '"';
    count_field(row, *field);
    row->at = rest.bytes + 1;
    if (rest.bytes[0] != ',')
        end_row(row, ROW_ENDED);
    return true;
}

struct text find_arrow(struct text text) {
    for (size_t at = 1; at + 1 < text.length; at++)
        if (text.bytes[at] == '-' && (text.bytes[at + 1] == '>' || text.bytes[at + 1] == '-')) {
            const size_t begin = at - (text.bytes[at - 1] == '<');
            size_t end = at + strspn(text.bytes + at, "-");
            end += text.bytes[end] == '>';
            return (struct text){text.bytes + begin, end - begin};
        }
    return (struct text){0};
}

// A name may hold spaces. A number after it is a weight, unless the name before the arrow ends in
// one too, as in `Room 1 -> Room 2`.
static struct text name_after_arrow(const struct row_cursor *row, struct text rest) {
    const char *space = memrchr(rest.bytes, ' ', rest.length);
    const bool ends_in_number = space && (is_digit(space[1]) || strchr("+-.", space[1]));
    return ends_in_number && !row->names_end_in_numbers
               ? text_trimmed(text_between(rest.bytes, space))
               : rest;
}

// A semicolon may end the row, as in DOT.
static bool next_arrow_field(struct row_cursor *row, struct field *field) {
    struct text rest = rest_of_line(row);
    rest.length -= rest.length > 0 && rest.bytes[rest.length - 1] == ';';
    const struct text arrow = row->count == 0 ? find_arrow(rest) : (struct text){0};
    struct text word;
    if (row->count == 0)
        word = arrow.bytes ? text_trimmed(text_between(rest.bytes, arrow.bytes)) : rest;
    else if (row->count == 1 && rest.length > 0)
        word = find_arrow((struct text){rest.bytes - 1, rest.length + 1});
    else
        word = text_starts_with(rest, "\"") ? take_literal(&rest, " \t")
               : row->count == 2            ? name_after_arrow(row, rest)
                                            : rest;
    if (word.length == 0)
        return end_row(row, ROW_ENDED);
    if (row->count == 0)
        row->names_end_in_numbers =
            text_contains(word, ' ') && is_digit(word.bytes[word.length - 1]);
    row->at = word.bytes + word.length;
    *field = (struct field){.text = word.bytes[0] == '"' ? literal_value(word) : word};
    field->quoted = field->text.length < word.length;
    count_field(row, *field);
    return true;
}

bool next_field(struct row_cursor *row, struct field *field) {
    if (row->state != ROW_OPEN)
        return false;
    return row->delimiter == TUPLES   ? next_tuple_field(row, field)
           : row->delimiter == ARROWS ? next_arrow_field(row, field)
                                      : next_delimited_field(row, field);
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
