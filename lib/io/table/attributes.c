#include "io/table/attributes.h"

static bool is_quote(char byte) {
    return byte == '\'' || byte == '"';
}

// Takes the text up to the first `stop` outside quotes and brackets, and drops the stop.
static struct text take_until(struct text *rest, char stop) {
    const char *at = rest->bytes, *end = at + rest->length;
    size_t depth = 0;
    for (char quote = 0; at < end && (quote || depth > 0 || *at != stop); at++) {
        if (quote && *at == '\\' && at + 1 < end)
            at++;
        else if (quote ? *at == quote : is_quote(*at))
            quote = (char)(quote ? 0 : *at);
        else if (!quote && strchr("([{", *at))
            depth++;
        else if (!quote && depth > 0 && strchr(")]}", *at))
            depth--;
    }
    const struct text taken = text_trimmed(text_between(rest->bytes, at));
    *rest = text_between(at + (at < end), end);
    return taken;
}

static struct text unwrapped(struct text text) {
    if (text_starts_with(text, "np.") && text_contains(text, '(') &&
        text.bytes[text.length - 1] == ')')
        return text_between((const char *)memchr(text.bytes, '(', text.length) + 1,
                            text.bytes + text.length - 1);
    while (text.length >= 2 && is_quote(text.bytes[0]) &&
           text.bytes[text.length - 1] == text.bytes[0])
        text = (struct text){text.bytes + 1, text.length - 2};
    return text;
}

enum lookup find_attribute(struct text dictionary, const char *key, struct text *value) {
    if (dictionary.length < 2 || dictionary.bytes[0] != '{' ||
        dictionary.bytes[dictionary.length - 1] != '}')
        return LOOKUP_MALFORMED;
    struct text rest = text_trimmed((struct text){dictionary.bytes + 1, dictionary.length - 2});
    if (rest.length == 0)
        return LOOKUP_EMPTY;
    while (rest.length > 0) {
        struct text item = take_until(&rest, ',');
        const struct text name = unwrapped(take_until(&item, ':'));
        *value = unwrapped(text_trimmed(item));
        if (text_is(name, key))
            return LOOKUP_FOUND;
    }
    return LOOKUP_ABSENT;
}
