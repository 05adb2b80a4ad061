// Takes XML a tag at a time, and checks that it is well formed as it goes. A DTD is passed over:
// its entities are never expanded, and no other file is opened.
#ifndef EDGEKIT_IO_FORMATS_SYNTAX_XML_H
#define EDGEKIT_IO_FORMATS_SYNTAX_XML_H

#include "io/formats/syntax/window.h"

enum {
    MAX_XML_ATTRIBUTES = 256, // in one tag
    MAX_XML_NAME = 127,
    LONGEST_XML_CONTENT = 4096, // that is kept
};

enum xml_event {
    XML_START,
    XML_END, // an empty-element tag gives a start and then an end
    XML_DONE,
};

struct xml_attribute {
    struct text name, value;
};

struct open_element {
    unsigned char length;
    char name[MAX_XML_NAME];
};

// Start from {window}. The texts are valid until the next call.
struct xml {
    struct window window;
    enum xml_event event;
    struct text name; // after a start, and without any prefix of a namespace
    struct xml_attribute attributes[MAX_XML_ATTRIBUTES];
    size_t attribute_count;
    size_t depth; // how many elements are open
    // After a start: where its tag began.
    const char *tag_begin;
    uint64_t tag_line, window_changes_at_tag;
    // After xml_read_content: the content in the window, if the element holds just that; else NULL.
    struct text plain_content;

    bool is_empty_tag, has_root, keeps_content;
    struct open_element open[MAX_NESTING];
    char content[LONGEST_XML_CONTENT];
    size_t content_length;
};

// Moves to the next start or end of an element.
enum status xml_next(struct xml *xml);

// After a start, these move to that element's end. The content is the element's own text, trimmed,
// without that of its children.
enum status xml_skip_element(struct xml *xml);
enum status xml_read_content(struct xml *xml, struct text *content);

// Its bytes are NULL if the present tag has no such attribute.
static ALWAYS_INLINE struct text xml_attribute(const struct xml *xml, const char *name) {
    for (size_t i = 0; i < xml->attribute_count; i++)
        if (spells(xml->attributes[i].name, name))
            return xml->attributes[i].value;
    return (struct text){NULL, 0};
}

#endif
