#include "io/table/rows/plain_rows.h"

#include "base/memory.h"
#include "io/number/digits.h"
#include "io/table/spelling.h"

// Whether a field that starts so has no padding, bracket, comment mark or byte-order mark.
static ALWAYS_INLINE bool starts_plainly(char byte) {
    return (uint8_t)byte > '(' && byte != '{' && byte != BYTE_ORDER_MARK[0];
}

// Returns the byte after the field, or NULL.
static ALWAYS_INLINE const char *scan_field(const char *at, char separator, struct text *text) {
    if (*at == '"') {
        const char *end = find_mark_or_control(at + 1, '"');
        *text = text_between(at + 1, end);
        return *end == '"' ? end + 1 : NULL;
    }
    if (UNLIKELY(!starts_plainly(*at))) {
        *text = (struct text){at, 0};
        return separator > ' ' ? at : NULL; // an empty cell, if the separator follows
    }
    const char *end = find_mark_or_control(at, separator);
    *text = text_between(at, end);
    return end[-1] == ' ' ? NULL : end;
}

static ALWAYS_INLINE uint32_t token_of(struct text name, const char *text, struct name_key *keys,
                                       size_t *key_count) {
    uint32_t number;
    if (is_digit(name.bytes[0]) && scan_vertex(name.bytes, &number) == name.bytes + name.length)
        return number;
    keys[*key_count] = name_key_of(text, name);
    return TEXT_TOKEN + (uint32_t)(*key_count)++;
}

struct plain_row {
    struct text from, to;
    struct decimal weight;
};

// Returns the start of the next row, or NULL.
static ALWAYS_INLINE const char *scan_row(const char *at, const struct layout *layout,
                                          struct plain_shape shape, struct plain_row *row) {
    for (size_t column = 0;; at++) {
        struct text text = {at, 0};
        at = column == shape.weight ? scan_weight(at, shape.allows_negative, &row->weight)
                                    : scan_field(at, layout->first_separator, &text);
        if (UNLIKELY(!at))
            return NULL;
        if (column == layout->source)
            row->from = text;
        if (column == layout->target)
            row->to = text;
        if (column == layout->direction && !text_equals(text, layout->usual_direction))
            return NULL;
        if (++column == layout->columns)
            break;
        if (UNLIKELY(*at != layout->first_separator))
            return NULL;
    }
    at += *at == '\r';
    const bool has_names =
        row->from.length - 1 < MAX_NAME_BYTES && row->to.length - 1 < MAX_NAME_BYTES;
    if (UNLIKELY(*at != '\n' || !has_names || may_be_spelled_otherwise(row->from) ||
                 may_be_spelled_otherwise(row->to)))
        return NULL;
    if (layout->spellings[0].adds_point_zero)
        row->from = without_point_zero(row->from);
    if (layout->spellings[1].adds_point_zero)
        row->to = without_point_zero(row->to);
    return at + 1;
}

static ALWAYS_INLINE const char *scan_rows(const char *at, const struct layout *layout,
                                           struct plain_shape shape, struct block *block) {
    while (at < block->end) {
        struct plain_row row = {.weight = {1, 0}};
        const char *next = scan_row(at, layout, shape, &row);
        if (!next || (UNLIKELY(block->key_count + 2 > block->key_room) &&
                      !memory_reserve(&block->keys, &block->key_room, block->key_count + 2,
                                      sizeof *block->keys)))
            break;
        size_t key_count = block->key_count;
        const uint32_t from = token_of(row.from, block->begin, block->keys, &key_count);
        const uint32_t to = token_of(row.to, block->begin, block->keys, &key_count);
        block->key_count = key_count;
        block_add(block, (struct vertex_pair){from, to}, row.weight);
        block->line++;
        at = next;
        if (shape.yields_to_numbers && ((from | to) & TEXT_TOKEN) == 0)
            break;
    }
    return at;
}

// The usual layout gets a loop of its own, in which the compiler knows the columns.
const char *parse_plain_rows(const char *at, const struct plain_shape *shape, struct block *block) {
    const struct layout layout = *shape->layout;
    if (layout.source != 0 || layout.target != 1 || layout.columns != 3 || shape->weight != 2 ||
        layout.spellings[0].adds_point_zero || layout.spellings[1].adds_point_zero)
        return scan_rows(at, &layout, *shape, block);
    const struct layout usual = {.first_separator = layout.first_separator,
                                 .columns = 3,
                                 .target = 1,
                                 .direction = NO_COLUMN};
    struct plain_shape known = *shape;
    known.weight = 2;
    return scan_rows(at, &usual, known, block);
}
