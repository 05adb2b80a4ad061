// Takes JSON a value at a time, and checks its grammar as it goes. Python's NaN and Infinity are
// words too.
#ifndef EDGEKIT_IO_FORMATS_SYNTAX_JSON_H
#define EDGEKIT_IO_FORMATS_SYNTAX_JSON_H

#include "io/formats/syntax/window.h"

enum {
    LONGEST_JSON_KEY = 256 // that is kept
};

enum json_event {
    JSON_STRING,
    JSON_WORD,   // a number, true, false or null
    JSON_OBJECT, // its start; the members follow, and then JSON_CLOSE
    JSON_ARRAY,
    JSON_CLOSE,
};

// Start from {window}. The texts are valid until the next call.
struct json {
    struct window window;
    enum json_event event;
    struct text key;  // of a value in an object; else empty
    struct text text; // of a string, without its escapes, or of a word; else empty
    size_t depth;     // how many objects and arrays are open

    bool needs_comma;
    char closers[MAX_NESTING];
    char key_bytes[LONGEST_JSON_KEY];
};

enum status json_next(struct json *json);

// If an object or array has just started, moves to its close.
enum status json_skip_value(struct json *json);

// After the outermost value: fails if anything follows it.
enum status json_finish(struct json *json);

#endif
