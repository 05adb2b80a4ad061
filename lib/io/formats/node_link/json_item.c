#include "io/formats/node_link/json_item.h"

#include "base/memory.h"
#include "io/formats/node_link/json_nodes.h"

static const char *const end_keys[][2] = {{"source", "target"},
                                          {"from", "to"},
                                          {"src", "dst"},
                                          {"src", "dest"},
                                          {"source", "destination"},
                                          {"source_id", "target_id"},
                                          {"sourceId", "targetId"},
                                          {"u", "v"}};

static struct key_meaning meaning_of(const struct reading *reading, struct text key) {
    static const char *const wrappers[] = {"data", "attributes", "properties", "metadata", NULL};
    struct key_meaning meaning = {.identifies = (int8_t)text_among(key, identifying_keys),
                                  .is_wrapper = text_among(key, wrappers) >= 0,
                                  .says_directed = text_is(key, "directed"),
                                  .says_undirected = text_is(key, "undirected")};
    const char *asked = reading->options->end_columns, *comma = asked ? strchr(asked, ',') : NULL;
    if (comma) {
        meaning.as_source = text_equals_folded(key, text_between(asked, comma));
        meaning.as_target = text_is(key, comma + 1);
    }
    for (size_t pair = 0; !asked && pair < COUNT_OF(end_keys); pair++) {
        meaning.as_source |= (uint16_t)(text_is(key, end_keys[pair][0]) << pair);
        meaning.as_target |= (uint16_t)(text_is(key, end_keys[pair][1]) << pair);
    }
    return meaning;
}

static enum status learn_key(struct json_item *item, struct text key) {
    if (!memory_reserve(&item->meanings, &item->meaning_room, item->meaning_count + 1,
                        sizeof *item->meanings))
        return STATUS_NO_MEMORY;
    if (text_is(key, "index") || text_is(key, "SUID")) // how d3 and Cytoscape number the edges
        attribute_mark_as_style(item->list, item->meaning_count);
    item->meanings[item->meaning_count++] = meaning_of(item->list->reading, key);
    return STATUS_OK;
}

static ALWAYS_INLINE enum status look_up_key(struct json_item *item, struct text key,
                                             size_t *attribute) {
    TRY(attribute_find(item->list, key, attribute));
    return LIKELY(*attribute < item->meaning_count) ? STATUS_OK : learn_key(item, key);
}

static ALWAYS_INLINE enum status reserve(struct json_item *item, const struct json *json,
                                         size_t count) {
    const size_t needed = item->byte_count + count + SOURCE_PADDING;
    if (UNLIKELY(needed + item->count * sizeof *item->members > MAX_TOKEN_BYTES))
        return WINDOW_REFUSE(&json->window, "a node or edge is longer than the limit of %d MiB",
                             MAX_TOKEN_BYTES >> 20);
    return LIKELY(needed <= item->byte_room) ||
                   memory_reserve(&item->bytes, &item->byte_room, needed, 1)
               ? STATUS_OK
               : STATUS_NO_MEMORY;
}

static enum status append(struct json_item *item, const struct json *json, struct text piece) {
    TRY(reserve(item, json, piece.length));
    memcpy(item->bytes + item->byte_count, piece.bytes, piece.length);
    item->byte_count += piece.length;
    return STATUS_OK;
}

// NetworkX saves a tuple as an array. It is spelled as Python would: (1, 'a').
static enum status spell_tuple(struct json_item *item, struct json *json) {
    TRY(append(item, json, text_of("(")));
    for (const size_t depth = json->depth; json->depth >= depth;) {
        const bool follows_item = json->needs_comma;
        TRY(json_next(json));
        const struct text quote = text_of(json->event == JSON_STRING ? "'" : "");
        if (follows_item && json->event != JSON_CLOSE)
            TRY(append(item, json, text_of(", ")));
        TRY(append(item, json, quote));
        TRY(append(item, json,
                   json->event <= JSON_WORD ? json->text
                                            : text_of(json->event == JSON_CLOSE ? ")" : "(")));
        TRY(append(item, json, quote));
    }
    return STATUS_OK;
}

// Once d3 has laid a graph out, each end is a copy of the whole node.
static enum status spell_node(struct json_item *item, struct json *json,
                              struct json_member *member) {
    int best = IDENTIFYING_KEYS;
    for (;;) {
        TRY(json_next(json));
        if (json->event == JSON_CLOSE)
            break;
        const int key = text_among(json->key, identifying_keys);
        if (key >= 0 && key < best && json->event <= JSON_WORD) {
            best = key;
            item->byte_count = member->begin;
            TRY(append(item, json, json->text));
        }
        TRY(json_skip_value(json));
    }
    member->is_null = best == IDENTIFYING_KEYS;
    return append(item, json, text_of(""));
}

static enum status read_compound(struct json_item *item, struct json *json,
                                 struct json_member *member) {
    const bool is_end = member->meaning.as_source || member->meaning.as_target;
    if (json->event == JSON_ARRAY && (is_end || member->meaning.identifies == 0))
        return spell_tuple(item, json);
    if (is_end)
        return spell_node(item, json, member);
    member->meaning.identifies = -1;
    TRY(append(item, json, text_of(json->event == JSON_ARRAY ? "[...]" : "{...}")));
    return json_skip_value(json);
}

// Takes the value that has just started.
static ALWAYS_INLINE enum status add_member(struct json_item *item, struct json *json,
                                            size_t attribute) {
    if (item->count == item->room &&
        !memory_reserve(&item->members, &item->room, item->count + 1, sizeof *item->members))
        return STATUS_NO_MEMORY;
    struct json_member *member = &item->members[item->count++];
    member->attribute = attribute;
    member->meaning = item->meanings[attribute];
    member->depth = json->depth - (json->event > JSON_WORD);
    member->begin = item->byte_count;
    member->line = json->window.line;
    member->is_null = json->event == JSON_WORD && spells(json->text, "null");
    if (LIKELY(json->event <= JSON_WORD)) {
        TRY(reserve(item, json, json->text.length));
        copy_token(item->bytes + item->byte_count, json->text);
        item->byte_count += member->is_null ? 0 : json->text.length;
    } else {
        TRY(read_compound(item, json, member));
    }
    member->length = item->byte_count - member->begin;
    return STATUS_OK;
}

static enum status add_implied_member(struct json_item *item, struct json *json, const char *key) {
    size_t attribute;
    TRY(look_up_key(item, text_of(key), &attribute));
    return add_member(item, json, attribute);
}

static enum status read_members(struct json_item *item, struct json *json) {
    for (const size_t depth = json->depth; json->depth >= depth;) {
        TRY(json_next(json));
        if (json->event == JSON_CLOSE)
            continue;
        size_t attribute;
        TRY(look_up_key(item, json->key, &attribute));
        if (json->event != JSON_OBJECT || !item->meanings[attribute].is_wrapper)
            TRY(add_member(item, json, attribute));
    }
    return STATUS_OK;
}

// [U, V], [U, V, WEIGHT] or [U, V, {...}].
static enum status read_edge_array(struct json_item *item, struct json *json) {
    static const char *const keys[] = {"source", "target", "weight"};
    for (size_t place = 0;; place++) {
        TRY(json_next(json));
        if (json->event == JSON_CLOSE)
            return STATUS_OK;
        if (place == COUNT_OF(keys))
            return WINDOW_REFUSE(&json->window, "an edge is two ends and at most a weight");
        TRY(place == 2 && json->event == JSON_OBJECT ? read_members(item, json)
                                                     : add_implied_member(item, json, keys[place]));
    }
}

enum status json_item_read(struct json_item *item, struct json *json, bool is_edge) {
    item->count = item->byte_count = 0;
    if (json->event == JSON_OBJECT)
        return read_members(item, json);
    if (json->event == JSON_ARRAY && is_edge)
        return read_edge_array(item, json);
    return add_implied_member(item, json, "id");
}

bool json_item_ends(const struct json_item *item, const struct json_member **source,
                    const struct json_member **target) {
    unsigned sources = 0, targets = 0;
    for (size_t i = 0; i < item->count; i++) {
        sources |= item->members[i].meaning.as_source;
        targets |= item->members[i].meaning.as_target;
    }
    const unsigned pairs = sources & targets, likeliest = pairs & -pairs;
    *source = *target = NULL;
    for (size_t i = 0; i < item->count; i++) {
        const struct json_member *member = &item->members[i];
        // A `source` among an edge's metadata is no end.
        if ((member->meaning.as_source & likeliest) &&
            (!*source || member->depth < (*source)->depth))
            *source = member;
        if ((member->meaning.as_target & likeliest) &&
            (!*target || member->depth < (*target)->depth))
            *target = member;
    }
    return *source && *target;
}

void json_item_free(struct json_item *item) {
    memory_free(item->members);
    memory_free(item->bytes);
    memory_free(item->meanings);
}
