// Character references such as &amp; and &#233;, which XML, GML and Pajek share.
#ifndef EDGEKIT_IO_FORMATS_SYNTAX_REFERENCES_H
#define EDGEKIT_IO_FORMATS_SYNTAX_REFERENCES_H

#include "io/text/text.h"

enum {
    LONGEST_REFERENCE = 32, // that is read
    REFERENCE_ROOM = 10,    // the longest that is written
};

// Reads the reference at the start of the text, and puts its character at `*out`, which moves on by
// no more than the reference's length. Returns that length, or 0 if it is none of XML's own.
size_t decode_reference(struct text text, char **out);

// Decodes in place, and returns the new length. An & that starts no known reference stays.
size_t decode_references(char *bytes, size_t length, bool only_numeric);

// Spells any bytes as XML text or as an attribute's value, in at most REFERENCE_ROOM bytes for
// each. A byte B that XML cannot hold becomes a reference to the private-use character U+10FE00 +
// B, which decode_reference turns back.
char *encode_references(char *out, struct text text);

// The value of a hexadecimal digit, or else -1.
static inline int hex_digit_value(char byte) {
    const char lower = lower_case(byte);
    return is_digit(byte) ? byte - '0' : lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

#endif
