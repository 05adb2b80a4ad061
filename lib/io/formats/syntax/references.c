#include "io/formats/syntax/references.h"

#include "io/text/encoding.h"

enum {
    ESCAPED_BYTES = 0x10fe00,
    LAST_CHARACTER = 0x10ffff,
};

static const struct named_reference {
    const char *spelling;
    char byte;
} named_references[] = {
    {"&amp;", '&'}, {"&lt;", '<'}, {"&gt;", '>'}, {"&quot;", '"'}, {"&apos;", '\''}};

static bool is_surrogate(uint32_t code) {
    return code >= 0xd800 && code <= 0xdfff;
}

static bool stands_for_byte(uint32_t code) {
    return code > ESCAPED_BYTES && code <= ESCAPED_BYTES + UINT8_MAX;
}

static size_t decode_number(struct text text, char **out) {
    const int base = text_starts_with(text, "&#x") ? 16 : 10;
    size_t at = base == 16 ? 3 : 2;
    uint32_t code = 0;
    for (; at < text.length && text.bytes[at] != ';'; at++) {
        const int digit = hex_digit_value(text.bytes[at]);
        if (digit < 0 || digit >= base || code > LAST_CHARACTER)
            return 0;
        code = code * (uint32_t)base + (uint32_t)digit;
    }
    if (at == text.length || code == 0 || code > LAST_CHARACTER || is_surrogate(code))
        return 0;
    if (stands_for_byte(code))
        *(*out)++ = (char)(code - ESCAPED_BYTES);
    else
        *out = put_utf8(*out, code);
    return at + 1;
}

size_t decode_reference(struct text text, char **out) {
    text.length = MIN(text.length, (size_t)LONGEST_REFERENCE);
    if (text_starts_with(text, "&#"))
        return decode_number(text, out);
    for (size_t i = 0; i < COUNT_OF(named_references); i++)
        if (text_starts_alike(text, text_of(named_references[i].spelling))) {
            *(*out)++ = named_references[i].byte;
            return strlen(named_references[i].spelling);
        }
    return 0;
}

size_t decode_references(char *bytes, size_t length, bool only_numeric) {
    char *out = bytes;
    for (size_t at = 0; at < length;) {
        const struct text rest = {bytes + at, length - at};
        const size_t used =
            text_starts_with(rest, only_numeric ? "&#" : "&") ? decode_reference(rest, &out) : 0;
        if (used == 0)
            *out++ = bytes[at++];
        at += used;
    }
    return (size_t)(out - bytes);
}

// The length of the UTF-8 character at the start, if XML may hold it as it is; else 0.
static size_t plain_character_length(struct text text) {
    static const uint32_t least[] = {0, ' ', 0x80, 0x800, 0x10000};
    const unsigned char first = (unsigned char)text.bytes[0];
    const size_t length = first < 0x80 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
    if ((first & 0xc0) == 0x80 || first > 0xf4 || length > text.length)
        return 0;
    uint32_t code = length == 1 ? first : first & (0x7fU >> length);
    for (size_t at = 1; at < length; at++) {
        if ((text.bytes[at] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (uint32_t)(text.bytes[at] & 0x3f);
    }
    const bool is_barred = code > LAST_CHARACTER || is_surrogate(code) || (code | 1) == 0xffff;
    return code < least[length] || is_barred || stands_for_byte(code) ? 0 : length;
}

static char *put_piece(char *out, struct text piece) {
    memcpy(out, piece.bytes, piece.length);
    return out + piece.length;
}

static char *encode_byte(char *out, char byte) {
    static const char digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < COUNT_OF(named_references); i++)
        if (byte == named_references[i].byte)
            return put_piece(out, text_of(named_references[i].spelling));
    out = put_piece(out, text_of(byte == '\t' || byte == '\n' || byte == '\r' ? "&#x" : "&#x10FE"));
    *out++ = digits[(unsigned char)byte / 16];
    *out++ = digits[(unsigned char)byte % 16];
    *out++ = ';';
    return out;
}

char *encode_references(char *out, struct text text) {
    for (size_t at = 0; at < text.length;) {
        const char byte = text.bytes[at];
        const bool is_markup = byte == '&' || byte == '<' || byte == '>' || byte == '"';
        const size_t length =
            is_markup ? 0
                      : plain_character_length((struct text){text.bytes + at, text.length - at});
        out = length > 0 ? put_piece(out, (struct text){text.bytes + at, length})
                         : encode_byte(out, byte);
        at += MAX(length, 1);
    }
    return out;
}
