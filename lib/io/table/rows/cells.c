#include "io/table/rows/cells.h"

#include "io/columns/column_names.h"
#include "io/number/digits.h"
#include "io/number/number.h"
#include "io/table/claims.h"
#include "io/table/python.h"
#include "io/table/spelling.h"

// A token can stand for a name outside its block only if the name is short.
static enum status token_of_number(uint64_t number, struct text written, struct block *block,
                                   uint32_t *token) {
    char digits[NUMBER_ROOM] = {0};
    const struct text name = text_between(digits, format_unsigned(digits, number));
    if (name.length <= LONGEST_SHORT_NAME)
        return block_token(block, name, token);
    block_tally(block, LONG_EXPONENTS);
    return block_token(block, written, token);
}

enum status read_end_cell(const struct reading *reading, const struct layout *layout, size_t end,
                          struct field field, struct block *block, uint32_t *token) {
    struct text name = field.text;
    if (field.needs_unquoting)
        name.length = unquote(block->begin + (name.bytes - block->begin), name.length);
    if (reading->options->is_query) {
        *token = names_find(reading->facts->names, name);
        if (*token != NO_VERTEX)
            return STATUS_OK;
        return problem_set(&block->problem, block->line, "the graph has no vertex '%s'",
                           shown(name).text);
    }
    uint64_t number;
    if (layout->spellings[end].has_exponents && !(field.quoted && layout->delimiter == '\t') &&
        parse_r_exponent(name, &number))
        return token_of_number(number, name, block, token);
    return block_token(
        block, layout->spellings[end].adds_point_zero ? without_point_zero(name) : name, token);
}

// Replaces the dictionary by the weight in it, or by no bytes.
static enum status look_up_weight(const struct layout *layout, struct block *block,
                                  struct text *weight) {
    struct text items = *weight, key, value;
    if (items.length > 0 && !open_dictionary(&items))
        return problem_set(&block->problem, block->line, "'%s' is no dictionary of attributes",
                           shown(items).text);
    *weight = (struct text){0};
    const bool watches_others = !layout->key_is_asked && !layout->doubts_key;
    bool has_other_number = false;
    while (take_item(&items, &key, &value)) {
        if (text_equals_folded(key, layout->key))
            *weight = weight->bytes && !text_equals(key, layout->key) ? *weight : value;
        else if (watches_others && strchr("wWcC", key.bytes[0]) &&
                 column_rank(key, COLUMN_WEIGHT) >= 0)
            block_tally(block, RIVAL_KEYS);
        else if (watches_others && !weight->bytes && is_number(value))
            has_other_number |= !names_identifier(key) && !names_date(key);
    }
    if (weight->bytes && text_is(*weight, "None"))
        *weight = (struct text){0};
    block_tally(block, weight->bytes ? KEYED_WEIGHTS : LACKING_WEIGHTS);
    if (!weight->bytes && has_other_number)
        block_tally(block, OTHER_NUMBERS);
    return STATUS_OK;
}

// One to three digits, the mark, and three digits.
static bool may_be_thousands(struct text text, char mark) {
    const size_t sign = text_starts_with(text, "-");
    return text.length >= sign + 5 && text.length <= sign + 7 &&
           text.bytes[text.length - 4] == mark && text.bytes[sign] != '0' && !has_letter(text);
}

static char tally_decimal_mark(struct text text, struct block *block) {
    if (may_be_thousands(text, '.'))
        block_tally(block, DOTTED_THOUSANDS);
    if (!text_contains(text, ','))
        return '.';
    block_tally(block, may_be_thousands(text, ',') ? COMMA_THOUSANDS : COMMA_FRACTIONS);
    return ',';
}

enum status read_weight_cell(const struct reading *reading, const struct layout *layout,
                             struct text text, struct block *block, struct decimal *weight) {
    const struct read_options *options = reading->options;
    if (layout->has_dictionaries)
        TRY(look_up_weight(layout, block, &text));
    if (!text.bytes || (options->has_default_weight && cell_kind_of(text) == CELL_MISSING)) {
        *weight = default_weight(reading);
        return STATUS_OK;
    }
    const bool has_own_mark = layout->delimiter == ';' && !layout->has_dictionaries;
    const char point = (char)(has_own_mark ? tally_decimal_mark(text, block) : '.');
    if (text.length > 0 && scan_weight(text.bytes, options->weights != WEIGHTS_CAPACITY, weight) ==
                               text.bytes + text.length)
        return STATUS_OK;
    if (cell_kind_of(text) == CELL_MISSING && !is_number(text))
        return problem_set(&block->problem, block->line,
                           "the weight%s%s%s is missing (--default-weight W gives it one)",
                           text.length > 0 ? " '" : "", shown(text).text,
                           text.length > 0 ? "'" : "");
    return read_weight(options->weights, text, point, block_report(block), weight);
}

enum status read_direction_cell(const struct layout *layout, struct text text, struct block *block,
                                struct vertex_pair *ends) {
    const enum claim claim = claim_of(text);
    if (claim == CLAIM_NONE && layout->has_arrows)
        return problem_set(&block->problem, block->line,
                           "'%s' stands where the other rows have an arrow", shown(text).text);
    if (claim == CLAIM_REVERSED_ARC)
        *ends = (struct vertex_pair){ends->to, ends->from};
    if (claim >= CLAIM_EDGE)
        block_tally(block, claim == CLAIM_EDGE ? CLAIMED_EDGES : CLAIMED_ARCS);
    return STATUS_OK;
}
