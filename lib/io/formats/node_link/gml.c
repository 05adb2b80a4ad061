// GML (Himsolt, 1997): keys, each with a number, a string or a list in brackets. The list `graph`
// holds the lists `node` and `edge`.
#include "base/memory.h"
#include "io/detect.h"
#include "io/formats/node_link/node_link.h"
#include "io/formats/syntax/references.h"
#include "io/formats/syntax/window.h"

enum {
    LONGEST_GML_KEY = 256 // that is kept
};

enum gml_event {
    GML_WORD,
    GML_STRING,
    GML_LIST, // its start; the members follow, and then GML_CLOSE
    GML_CLOSE,
    GML_DONE,
};

// The texts are valid until the next call of next_pair.
struct gml_scanner {
    struct window window;
    enum gml_event event;
    struct text key, value;
    size_t depth;
    char key_bytes[LONGEST_GML_KEY];
};

static ALWAYS_INLINE enum status skip_filler(struct window *window) {
    for (;;) {
        TRY(window_skip_spaces(window));
        if (LIKELY(*window->at != '#'))
            return STATUS_OK;
        while (!memchr(window->at, '\n', (size_t)(window->end - window->at))) {
            window->at = window->end;
            if (window->is_last)
                return STATUS_OK;
            TRY(window_slide(window, ""));
        }
        window->at = memchr(window->at, '\n', (size_t)(window->end - window->at));
    }
}

static ALWAYS_INLINE enum status take_bare_word(struct window *window, struct text *word) {
    for (;;) {
        const char *at = window->at;
        while ((unsigned char)*at > '"' && *at != '[' && *at != ']')
            at++;
        if (LIKELY(at < window->end) || window->is_last) {
            *word = text_between(window->at, at);
            window->at = at;
            return STATUS_OK;
        }
        TRY(window_slide(window, "a word"));
    }
}

// Makes an LF of each CR LF, in place, and returns the new length.
static size_t drop_returns(char *bytes, size_t length) {
    size_t kept = 0;
    for (size_t at = 0; at < length; at++)
        if (bytes[at] != '\r')
            bytes[kept++] = bytes[at];
    return kept;
}

// A string has no escapes but references, and may span lines.
static enum status take_string(struct window *window, struct text *text) {
    const char *quote;
    while (!(quote = memchr(window->at + 1, '"', (size_t)(window->end - window->at - 1))))
        TRY(window_slide(window, "a string"));
    *text = text_between(window->at + 1, quote);
    const size_t line_ends = count_lines(*text);
    window->line += line_ends;
    window->at = quote + 1;
    if (!window->is_sample && line_ends > 0)
        text->length = drop_returns(window_writable(window, text->bytes), text->length);
    if (!window->is_sample && text_contains(*text, '&'))
        text->length = decode_references(window_writable(window, text->bytes), text->length, false);
    return STATUS_OK;
}

static ALWAYS_INLINE enum status take_value(struct gml_scanner *scanner) {
    struct window *window = &scanner->window;
    TRY(skip_filler(window));
    if (*window->at == '[') {
        scanner->event = GML_LIST;
        scanner->value = text_of("[...]");
        window->at++;
        return ++scanner->depth > MAX_NESTING ? window_refuse_depth(window) : STATUS_OK;
    }
    scanner->event = *window->at == '"' ? GML_STRING : GML_WORD;
    if (scanner->event == GML_STRING)
        return take_string(window, &scanner->value);
    TRY(take_bare_word(window, &scanner->value));
    return scanner->value.length > 0 ? STATUS_OK : window_expected(window, "a value");
}

static enum status next_pair(struct gml_scanner *scanner) {
    struct window *window = &scanner->window;
    TRY(skip_filler(window));
    if (scanner->depth > 0 ? *window->at == ']' : window->at == window->end) {
        scanner->event = scanner->depth > 0 ? GML_CLOSE : GML_DONE;
        window->at += scanner->depth > 0;
        scanner->depth -= scanner->depth > 0;
        return STATUS_OK;
    }
    if (!is_letter(*window->at) && *window->at != '_')
        return window_expected(window, scanner->depth > 0 ? "a key or ']'" : "a key");
    struct text key;
    TRY(take_bare_word(window, &key));
    // The key is copied, since the window may slide before the value is whole.
    key.length = MIN(key.length, (size_t)LONGEST_GML_KEY);
    copy_token(scanner->key_bytes, key);
    scanner->key = (struct text){scanner->key_bytes, key.length};
    return take_value(scanner);
}

static bool opens(const struct gml_scanner *scanner, const char *key) {
    return scanner->event == GML_LIST && spells(scanner->key, key);
}

// If a list has just started, moves to its close.
static enum status skip_value(struct gml_scanner *scanner) {
    if (scanner->event != GML_LIST)
        return STATUS_OK;
    for (const size_t depth = scanner->depth; scanner->depth >= depth;) {
        if (opens(scanner, "edge") || opens(scanner, "node"))
            return WINDOW_REFUSE(&scanner->window,
                                 "this %s stands outside the graph's own list: is a bracket amiss?",
                                 shown(scanner->key).text);
        TRY(next_pair(scanner));
    }
    return STATUS_OK;
}

struct gml_reader {
    struct gml_scanner scanner;
    struct node_link graph;
    char *label; // of the present node, whose id may come later
    size_t label_room;
};

// For a key that a list has once, with a number or a string.
static enum status check_single(const struct gml_scanner *scanner, bool was_seen) {
    if (was_seen || scanner->event == GML_LIST)
        return WINDOW_REFUSE(&scanner->window, "there must be one %s, and no list of them",
                             shown(scanner->key).text);
    return STATUS_OK;
}

static enum status read_node(struct gml_reader *reader) {
    struct gml_scanner *scanner = &reader->scanner;
    vertex_t vertex = NO_VERTEX;
    size_t label_length = 0;
    for (;;) {
        TRY(next_pair(scanner));
        if (scanner->event == GML_CLOSE)
            break;
        if (spells(scanner->key, "id")) {
            TRY(check_single(scanner, vertex != NO_VERTEX));
            TRY(node_link_declare(&reader->graph, scanner->value, scanner->window.line, &vertex));
        } else if (spells(scanner->key, "label") && scanner->event != GML_LIST) {
            label_length = scanner->value.length;
            if (!memory_reserve(&reader->label, &reader->label_room, label_length + 1, 1))
                return STATUS_NO_MEMORY;
            memcpy(reader->label, scanner->value.bytes, label_length);
        }
        TRY(skip_value(scanner));
    }
    if (vertex == NO_VERTEX)
        return WINDOW_REFUSE(&scanner->window, "a node has no id");
    return node_link_label(&reader->graph, vertex, (struct text){reader->label, label_length});
}

static enum status read_directed(const struct gml_scanner *scanner, enum orientation *orientation) {
    const int word = text_among(scanner->value, (const char *[]){"0", "1", "false", "true", NULL});
    if (word < 0)
        return WINDOW_REFUSE(&scanner->window, "directed is 0 or 1, not '%s'",
                             shown(scanner->value).text);
    *orientation = word % 2 ? ORIENTATION_DIRECTED : ORIENTATION_UNDIRECTED;
    return STATUS_OK;
}

static enum status read_edge(struct gml_reader *reader) {
    struct gml_scanner *scanner = &reader->scanner;
    struct attributed_edges *list = &reader->graph.list;
    struct vertex_pair tokens = {NO_VERTEX, NO_VERTEX};
    enum orientation orientation = ORIENTATION_UNSTATED;
    for (;;) {
        TRY(next_pair(scanner));
        if (scanner->event == GML_CLOSE)
            break;
        const uint64_t line = scanner->window.line;
        if (spells(scanner->key, "source") || spells(scanner->key, "target")) {
            uint32_t *token = scanner->key.bytes[0] == 's' ? &tokens.from : &tokens.to;
            TRY(check_single(scanner, *token != NO_VERTEX));
            TRY(node_link_name_end(&reader->graph, scanner->value, line, token));
        } else if (spells(scanner->key, "directed")) {
            TRY(read_directed(scanner, &orientation)); // Gephi's addition
        } else {
            size_t attribute;
            TRY(attribute_find(list, scanner->key, &attribute));
            TRY(attribute_set(list, attribute, list->edges.count, scanner->value, line));
            TRY(skip_value(scanner));
        }
    }
    if (tokens.from == NO_VERTEX || tokens.to == NO_VERTEX)
        return WINDOW_REFUSE(&scanner->window, "an edge has no %s",
                             tokens.from == NO_VERTEX ? "source" : "target");
    return node_link_add_named(&reader->graph, tokens, orientation);
}

static enum status read_graph_list(struct gml_reader *reader) {
    struct gml_scanner *scanner = &reader->scanner;
    for (;;) {
        TRY(next_pair(scanner));
        if (scanner->event == GML_CLOSE)
            return STATUS_OK;
        if (opens(scanner, "edge"))
            TRY(read_edge(reader));
        else if (opens(scanner, "node"))
            TRY(read_node(reader));
        else if (spells(scanner->key, "directed"))
            TRY(read_directed(scanner, &reader->graph.usual));
        else
            TRY(skip_value(scanner));
    }
}

static enum status read_file(struct gml_reader *reader) {
    struct gml_scanner *scanner = &reader->scanner;
    bool has_graph = false;
    for (;;) {
        TRY(next_pair(scanner));
        if (scanner->event == GML_DONE)
            break;
        const bool is_graph = opens(scanner, "graph");
        if (is_graph && has_graph)
            return WINDOW_REFUSE(&scanner->window,
                                 "a second graph: save each in a file of its own");
        has_graph |= is_graph;
        TRY(is_graph ? read_graph_list(reader) : skip_value(scanner));
    }
    return has_graph ? node_link_deliver(&reader->graph)
                     : window_expected(&scanner->window, "graph [");
}

static enum status read_gml(struct reading *reading) {
    struct gml_reader reader = {
        .scanner.window = window_onto(reading->source),
        .graph = {.list.reading = reading, .usual = ORIENTATION_UNDIRECTED}};
    const enum status status = read_file(&reader);
    node_link_free(&reader.graph);
    memory_free(reader.label);
    return status;
}

// An edge list may join `graph` to `[`, but then neither closes it nor goes on with GML's own keys.
static bool starts_as_gml(struct source *source) {
    static const char *const flags[] = {"directed", "multigraph", "hierarchic", NULL};
    struct problem unused;
    struct gml_scanner scanner = {.window = window_sample(source, &unused)};
    bool has_graph = false, has_creator = false, has_other_keys = false;
    while (next_pair(&scanner) == STATUS_OK && scanner.event != GML_DONE) {
        const bool is_name = scanner.event == GML_WORD && scanner.value.length > 0 &&
                             is_letter(scanner.value.bytes[0]);
        if (!has_graph && is_name)
            return false;
        if (has_graph && (opens(&scanner, "node") || opens(&scanner, "edge") ||
                          scanner.depth == 0 || (text_among(scanner.key, flags) >= 0 && !is_name)))
            return true;
        has_graph |= opens(&scanner, "graph");
        has_creator |= spells(scanner.key, "Creator") && scanner.event == GML_STRING;
        has_other_keys |= scanner.event == GML_WORD && !spells(scanner.key, "Version");
    }
    // It may be faulty or cut off before any of those.
    return (has_graph && has_creator) || ((has_graph || has_creator) && !has_other_keys &&
                                          scanner.window.at == scanner.window.end);
}

const struct format_entry gml_format = {"GML", .starts_as = starts_as_gml, .read = read_gml};
