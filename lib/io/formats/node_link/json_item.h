// One node or edge of node-link JSON, as a flat list of members. It is read whole before it is
// used, since any member may turn out to say what it is.
#ifndef EDGEKIT_IO_FORMATS_NODE_LINK_JSON_ITEM_H
#define EDGEKIT_IO_FORMATS_NODE_LINK_JSON_ITEM_H

#include "io/columns/attributed_edges.h"
#include "io/formats/syntax/json.h"

// What a key means, which is worked out once.
struct key_meaning {
    // Bit P is set if it is the source's, or the target's, in the P-th likeliest pair of keys.
    uint16_t as_source, as_target;
    int8_t identifies; // its index in identifying_keys, or -1
    bool is_wrapper;   // the members of its object count as the item's own
    bool says_directed, says_undirected;
};

struct json_member {
    size_t attribute;
    struct key_meaning meaning;
    size_t begin, length; // of the value in the item's `bytes`; null is empty
    size_t depth;
    bool is_null;
    uint64_t line;
};

// Start from {list}.
struct json_item {
    struct attributed_edges *list; // numbers the keys
    struct json_member *members;
    size_t count, room;
    char *bytes;
    size_t byte_count, byte_room;
    struct key_meaning *meanings; // by attribute
    size_t meaning_count, meaning_room;
};

// Reads the value that has just started. One that is no object becomes a node's id, or if it is an
// array and `is_edge`, the members source, target and weight.
enum status json_item_read(struct json_item *item, struct json *json, bool is_edge);

static inline struct text member_value(const struct json_item *item,
                                       const struct json_member *member) {
    return (struct text){item->bytes + member->begin, member->length};
}

// Finds the members that are an edge's ends, and returns whether there are both.
bool json_item_ends(const struct json_item *item, const struct json_member **source,
                    const struct json_member **target);

void json_item_free(struct json_item *item);

#endif
