// Scans the bytes of one XML tag. A scan stops at the NUL that ends the window.
#ifndef EDGEKIT_IO_FORMATS_SYNTAX_XML_TAG_H
#define EDGEKIT_IO_FORMATS_SYNTAX_XML_TAG_H

#include "io/formats/syntax/xml.h"

// Bit B is set for each byte B below 64 that ends a name, or that needs a look inside a value.
#define BIT(byte) ((uint64_t)1 << (byte))
#define CONTROL_BITS (BIT(' ') - 1)
#define NAME_ENDS                                                                                  \
    (CONTROL_BITS | BIT(' ') | BIT('"') | BIT('\'') | BIT('&') | BIT('/') | BIT(':') | BIT('<') |  \
     BIT('=') | BIT('>'))
#define VALUE_STOPS (CONTROL_BITS | BIT('"') | BIT('\'') | BIT('&') | BIT('<'))

static ALWAYS_INLINE const char *up_to(const char *at, uint64_t stops) {
    while ((unsigned char)*at >= 64 || !(stops >> *at & 1))
        at++;
    return at;
}

// A tag as it is scanned, which changes nothing until all of it has been seen.
struct tag_scan {
    const char *at;
    uint64_t line;
    struct text name, local_name;
    bool needs_decoding;
};

static ALWAYS_INLINE bool scan_name(struct tag_scan *scan, struct text *name, struct text *local) {
    const char *begin = scan->at, *local_begin = begin, *at = up_to(begin, NAME_ENDS);
    while (UNLIKELY(*at == ':')) {
        local_begin = at + 1;
        at = up_to(local_begin, NAME_ENDS);
    }
    *name = text_between(begin, at);
    *local = text_between(local_begin, at);
    scan->at = at;
    return at > begin;
}

static ALWAYS_INLINE bool scan_value(struct tag_scan *scan, struct text *value) {
    const char quote = *scan->at, *begin = scan->at + 1;
    if (quote != '"' && quote != '\'')
        return false;
    for (scan->at = up_to(begin, VALUE_STOPS); *scan->at != quote;
         scan->at = up_to(scan->at + 1, VALUE_STOPS)) {
        if (*scan->at == '<' || *scan->at == '\0')
            return false;
        scan->line += *scan->at == '\n';
        scan->needs_decoding = true;
    }
    *value = text_between(begin, scan->at++);
    return true;
}

static ALWAYS_INLINE bool scan_mark(struct tag_scan *scan, char mark) {
    scan->at = after_spaces(scan->at, &scan->line);
    const bool is_there = *scan->at == mark;
    scan->at += is_there;
    return is_there;
}

// Returns what was expected in vain at scan->at, or NULL for a sound tag.
static ALWAYS_INLINE const char *scan_start_tag(struct xml *xml, struct tag_scan *scan) {
    if (!scan_name(scan, &scan->name, &scan->local_name))
        return "an element's name";
    for (xml->attribute_count = 0;; xml->attribute_count++) {
        xml->is_empty_tag = scan_mark(scan, '/');
        if (xml->is_empty_tag || *scan->at == '>')
            return scan_mark(scan, '>') ? NULL : "'>'";
        if (xml->attribute_count == MAX_XML_ATTRIBUTES)
            return "the tag's end, at the limit of 256 attributes";
        struct xml_attribute *attribute = &xml->attributes[xml->attribute_count];
        struct text local_name;
        if (!scan_name(scan, &attribute->name, &local_name))
            return "an attribute or '>'";
        if (!scan_mark(scan, '='))
            return "'='";
        scan->at = after_spaces(scan->at, &scan->line);
        if (!scan_value(scan, &attribute->value))
            return "a value in quotes, with no '<' inside";
    }
}

#endif
