#include "io/table/column_names.h"

enum {
    LONGEST_NAME = 32
};

static const char *const role_words[][12] = {
    [COLUMN_SOURCE] = {"source", "src", "from", "origin", "sender", "start"},
    [COLUMN_TARGET] = {"target", "tgt", "trg", "dst", "dest", "destination", "to", "receiver",
                       "recipient", "end"},
    [COLUMN_WEIGHT] = {"weight", "weights", "capacity", "cost"},
    [COLUMN_CAPACITY] = {"capacity", "weight", "weights", "cost"},
    [COLUMN_NO_WEIGHT] = {"id", "key", "year", "timestamp"},
    [COLUMN_INDEX] = {"", "id", "index", "edgeid", "rowid", "unnamed0"},
};

static const char *const affixes[] = {"id", "node", "vertex", "name", NULL};

static const char *const pairs[][2] = {
    {"u", "v"},
    {"i", "j"},
    {"s", "t"},
    {"a", "b"},
    {"x", "y"},
    {"start", "end"},
    {"head", "tail"},
    {"parent", "child"},
    {"source", "sink"},
    {"row", "col"},
    {"row", "column"},
    {"citing", "cited"},
    {"caller", "callee"},
    {"package", "dependency"},
    {"follower", "followee"},
    {"user", "item"},
    {"employee", "manager"},
};

static const char *const endings[][2] = {
    {"0", "1"}, {"1", "2"}, {"a", "b"}, {"u", "v"}, {"i", "j"}};

static bool strip_affix(struct text *name, const char *affix) {
    const size_t length = strlen(affix);
    if (name->length <= length)
        return false;
    if (text_starts_with(*name, affix))
        name->bytes += length;
    else if (!text_is((struct text){name->bytes + name->length - length, length}, affix))
        return false;
    name->length -= length;
    return true;
}

int column_rank(struct text name, enum column_role role) {
    char letters[LONGEST_NAME];
    struct text plain = {letters, 0};
    if (name.length > sizeof letters)
        return -1;
    for (size_t i = 0; i < name.length; i++)
        if (!strchr(" _.:", name.bytes[i]))
            letters[plain.length++] = name.bytes[i];
    if (role != COLUMN_SOURCE && role != COLUMN_TARGET)
        return text_among(plain, role_words[role]);
    // Alone these are as often times as vertices.
    if (text_is(plain, "start") || text_is(plain, "end"))
        return -1;
    for (size_t i = 0; affixes[i]; i++)
        strip_affix(&plain, affixes[i]);
    return text_among(plain, role_words[role]);
}

bool are_end_columns(struct text first, struct text second) {
    return column_rank(first, COLUMN_SOURCE) >= 0 && column_rank(second, COLUMN_TARGET) >= 0;
}

static bool matches(const char *const (*table)[2], size_t count, struct text a, struct text b) {
    for (size_t i = 0; i < count; i++)
        if (text_is(a, table[i][0]) && text_is(b, table[i][1]))
            return true;
    return false;
}

bool are_paired_columns(struct text first, struct text second, struct text *stem) {
    *stem = (struct text){first.bytes, 0};
    if (matches(pairs, COUNT_OF(pairs), first, second) ||
        matches(pairs, COUNT_OF(pairs), second, first))
        return true;
    if (first.length < 2 || first.length != second.length || !is_letter(first.bytes[0]) ||
        memcmp(first.bytes, second.bytes, first.length - 1) != 0)
        return false;
    stem->length = first.length - 1;
    return matches(endings, COUNT_OF(endings), (struct text){first.bytes + stem->length, 1},
                   (struct text){second.bytes + stem->length, 1});
}
