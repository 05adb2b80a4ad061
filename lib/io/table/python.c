#include "io/table/python.h"

static bool is_quote(char byte) {
    return byte == '\'' || byte == '"';
}

struct text take_literal(struct text *rest, const char *stops) {
    const char *at = rest->bytes, *end = at + rest->length;
    size_t depth = 0;
    for (char quote = 0; at < end; at++) {
        if (quote && *at == '\\' && at + 1 < end)
            at++;
        else if (quote ? *at == quote : is_quote(*at))
            quote = (char)(quote ? 0 : *at);
        else if (quote || is_digit(*at) || is_letter(*at))
            continue;
        else if (depth == 0 && strchr(stops, *at))
            break;
        else if (*at == '(' || *at == '[' || *at == '{')
            depth++;
        else if (depth > 0 && (*at == ')' || *at == ']' || *at == '}'))
            depth--;
    }
    const struct text taken = text_trimmed(text_between(rest->bytes, at));
    *rest = text_between(at, end);
    return taken;
}

struct text literal_value(struct text literal) {
    if (text_starts_with(literal, "np.") && text_contains(literal, '(') &&
        literal.bytes[literal.length - 1] == ')')
        literal = text_between((const char *)memchr(literal.bytes, '(', literal.length) + 1,
                               literal.bytes + literal.length - 1);
    while (literal.length >= 2 && is_quote(literal.bytes[0]) &&
           literal.bytes[literal.length - 1] == literal.bytes[0])
        literal = (struct text){literal.bytes + 1, literal.length - 2};
    return literal;
}

bool open_dictionary(struct text *dictionary) {
    if (dictionary->length < 2 || dictionary->bytes[0] != '{' ||
        dictionary->bytes[dictionary->length - 1] != '}')
        return false;
    *dictionary = text_trimmed((struct text){dictionary->bytes + 1, dictionary->length - 2});
    return true;
}

static struct text take_value(struct text *rest, const char *stops) {
    const struct text literal = take_literal(rest, stops);
    if (rest->length > 0)
        *rest = (struct text){rest->bytes + 1, rest->length - 1};
    return literal_value(literal);
}

bool take_item(struct text *items, struct text *key, struct text *value) {
    if (items->length == 0)
        return false;
    *key = take_value(items, ":");
    *value = take_value(items, ",");
    return true;
}
