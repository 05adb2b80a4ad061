#include "io/formats/syntax/json.h"

#include "io/formats/syntax/references.h"
#include "io/text/encoding.h"

// The number in `\uXXXX`, or else -1.
static int32_t code_unit_at(const char *at, const char *end) {
    int32_t unit = 0;
    if (end - at < 6 || at[0] != '\\' || at[1] != 'u')
        return -1;
    for (size_t i = 2; i < 6; i++) {
        if (hex_digit_value(at[i]) < 0)
            return -1;
        unit = unit * 16 + hex_digit_value(at[i]);
    }
    return unit;
}

// Returns the escape's length, or 0 if it is none.
static size_t decode_escape(const char *at, const char *end, char **out) {
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = memchr(letters, at[1], sizeof letters - 1);
    if (letter) {
        *(*out)++ = meanings[letter - letters];
        return 2;
    }
    const int32_t unit = code_unit_at(at, end);
    if (unit < 0)
        return 0;
    const int32_t low = unit >= 0xd800 && unit < 0xdc00 ? code_unit_at(at + 6, end) : -1;
    const bool is_pair = low >= 0xdc00 && low < 0xe000;
    *out = put_utf8(*out,
                    (uint32_t)(is_pair ? 0x10000 + ((unit - 0xd800) << 10) + low - 0xdc00 : unit));
    return is_pair ? 12 : 6;
}

static enum status undo_escapes(struct window *window, struct text *text) {
    char *out = window_writable(window, text->bytes);
    for (const char *at = text->bytes, *end = at + text->length; at < end;) {
        if (*at != '\\') {
            *out++ = *at++;
            continue;
        }
        const size_t used = decode_escape(at, end, &out);
        if (used == 0)
            return WINDOW_REFUSE(window, "'%s' is no escape of JSON's",
                                 shown((struct text){at, 2}).text);
        at += used;
    }
    *text = text_between(text->bytes, out);
    return STATUS_OK;
}

// The first quote, backslash or control byte, found eight bytes at a time.
static ALWAYS_INLINE const char *next_special_byte(const char *at) {
    for (;; at += sizeof(uint64_t)) {
        const uint64_t word = load_word(at);
        const uint64_t borrows = ((word ^ EACH_BYTE('"')) - EACH_BYTE(1)) |
                                 ((word ^ EACH_BYTE('\\')) - EACH_BYTE(1)) |
                                 (word - EACH_BYTE(' '));
        const uint64_t found = borrows & ~word & EACH_BYTE(0x80);
        if (found)
            return at + __builtin_ctzll(found) / 8;
    }
}

static enum status take_unusual_string(struct window *window, struct text *text) {
    const char *at = next_special_byte(window->at + 1);
    while (*at != '"') {
        if (window->end - at <= (*at == '\\')) {
            TRY(window_slide(window, "a string"));
            at = window->at;
        } else if (*at == '\n' || *at == '\0') {
            return WINDOW_REFUSE(window, "a string is not closed on its line");
        }
        at = next_special_byte(at + 1 + (*at == '\\'));
    }
    *text = text_between(window->at + 1, at);
    window->at = at + 1;
    return window->is_sample ? STATUS_OK : undo_escapes(window, text);
}

static ALWAYS_INLINE enum status take_string(struct window *window, struct text *text) {
    const char *end = next_special_byte(window->at + 1);
    if (UNLIKELY(*end != '"'))
        return take_unusual_string(window, text);
    *text = text_between(window->at + 1, end);
    window->at = end + 1;
    return STATUS_OK;
}

static const char *after_digits(const char *at) {
    while (is_digit(*at))
        at++;
    return at;
}

// Letters may stand only in an exponent, or make up a whole word.
static bool is_sound_word(struct text word) {
    const char *digits = word.bytes + (word.bytes[0] == '-'), *at = after_digits(digits);
    if (at == digits)
        return spells(word, "true") || spells(word, "false") || spells(word, "null") ||
               spells(word, "NaN") || spells(word, "Infinity") || spells(word, "-Infinity");
    if (*at == '.')
        at = after_digits(at + 1);
    if (lower_case(*at) == 'e')
        at = after_digits(at + 1 + (at[1] == '+' || at[1] == '-'));
    return at == word.bytes + word.length && is_digit(at[-1]);
}

static enum status take_word_value(struct window *window, struct text *word) {
    for (;;) {
        const char *digits_end = after_digits(window->at), *at = digits_end;
        while (is_digit(*at) || is_letter(*at) || *at == '.' || *at == '-' || *at == '+')
            at++;
        if (UNLIKELY(at == window->end && at > window->at)) {
            TRY(window_slide(window, "a value"));
            continue;
        }
        *word = text_between(window->at, at);
        if (word->length == 0 || (at > digits_end && !is_sound_word(*word)))
            return window_expected(window, "a value");
        window->at = at;
        return STATUS_OK;
    }
}

static ALWAYS_INLINE enum status take_mark(struct window *window, char mark, const char *expected) {
    if (UNLIKELY(*window->at != mark))
        return window_expected(window, expected);
    window->at++;
    return window_skip_spaces(window);
}

// The key is copied, since the window may slide before the value is whole.
static ALWAYS_INLINE enum status take_key(struct json *json) {
    struct window *window = &json->window;
    if (*window->at != '"')
        return window_expected(window, "a key in double quotes");
    struct text key = {json->key_bytes, 0};
    TRY(take_string(window, &key));
    json->key.length = MIN(key.length, (size_t)LONGEST_JSON_KEY);
    copy_token(json->key_bytes, (struct text){key.bytes, json->key.length});
    TRY(window_skip_spaces(window));
    return take_mark(window, ':', "':'");
}

static ALWAYS_INLINE enum status take_value(struct json *json) {
    struct window *window = &json->window;
    const char first = *window->at;
    json->needs_comma = first != '{' && first != '[';
    if (json->needs_comma) {
        json->event = first == '"' ? JSON_STRING : JSON_WORD;
        return first == '"' ? take_string(window, &json->text)
                            : take_word_value(window, &json->text);
    }
    if (json->depth == MAX_NESTING)
        return window_refuse_depth(window);
    json->event = first == '{' ? JSON_OBJECT : JSON_ARRAY;
    json->closers[json->depth++] = first == '{' ? '}' : ']';
    window->at++;
    return STATUS_OK;
}

enum status json_next(struct json *json) {
    struct window *window = &json->window;
    json->key = json->text = (struct text){json->key_bytes, 0};
    TRY(window_skip_spaces(window));
    if (json->depth > 0) {
        const char closer = json->closers[json->depth - 1];
        if (*window->at == closer) {
            window->at++;
            json->depth--;
            json->needs_comma = true;
            json->event = JSON_CLOSE;
            return STATUS_OK;
        }
        if (json->needs_comma)
            TRY(take_mark(window, ',', closer == '}' ? "',' or '}'" : "',' or ']'"));
        if (closer == '}')
            TRY(take_key(json));
    }
    return take_value(json);
}

enum status json_skip_value(struct json *json) {
    if (json->event != JSON_OBJECT && json->event != JSON_ARRAY)
        return STATUS_OK;
    for (const size_t depth = json->depth; json->depth >= depth;)
        TRY(json_next(json));
    return STATUS_OK;
}

enum status json_finish(struct json *json) {
    struct window *window = &json->window;
    TRY(window_skip_spaces(window));
    return window->at == window->end ? STATUS_OK
                                     : window_expected(window, "nothing after the one JSON value");
}
