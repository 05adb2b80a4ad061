#include "io/columns/column_names.h"

enum {
    LONGEST_NAME = 32,
    MOST_WORDS = 8
};

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char *const *const role_words[] = {
    [COLUMN_SOURCE] = WORDS("source", "src", "from", "origin", "sender", "start", "orig"),
    [COLUMN_TARGET] = WORDS("target", "tgt", "trg", "dst", "dest", "destination", "to", "receiver",
                            "recipient", "end"),
    [COLUMN_PARENT] = WORDS("parent", "parentcode", "parentkey", "pid", "ppid", "manager", "mgr",
                            "supervisor", "boss", "reportsto", "dependson"),
    [COLUMN_WEIGHT] = WORDS("weight", "weights", "capacity", "cost"),
    [COLUMN_CAPACITY] = WORDS("capacity", "weight", "weights", "cost"),
    [COLUMN_INDEX] = WORDS("", "id", "index", "idx", "edgeid", "linkid", "rowid", "unnamed0"),
    [COLUMN_DIRECTION] = WORDS("type", "direction", "edgetype"),
};

static const char *const directed_pairs[][2] = {
    {"source", "sink"},       {"subject", "object"},    {"citing", "cited"},
    {"caller", "callee"},     {"follower", "followee"}, {"predecessor", "successor"},
    {"before", "after"},      {"exporter", "importer"}, {"init", "term"},
    {"departure", "arrival"}, {"pickup", "dropoff"},    {"upstream", "downstream"},
};

// Tools differ on which way these point.
static const char *const undirected_pairs[][2] = {
    {"u", "v"},          {"i", "j"},
    {"s", "t"},          {"a", "b"},
    {"x", "y"},          {"0", "1"},
    {"1", "2"},          {"left", "right"},
    {"first", "second"}, {"head", "tail"},
    {"parent", "child"}, {"row", "col"},
    {"row", "column"},   {"package", "dependency"},
    {"user", "item"},    {"employee", "manager"},
};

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
    static const char *const affixes[] = {"id", "node", "vertex", "name"};
    char letters[LONGEST_NAME];
    struct text plain = {letters, 0};
    if (name.length > sizeof letters)
        return -1;
    for (size_t i = 0; i < name.length; i++)
        if (!strchr(" _.:", name.bytes[i]))
            letters[plain.length++] = name.bytes[i];
    if (role > COLUMN_PARENT)
        return text_among(plain, role_words[role]);
    // Alone these are as often times as vertices.
    if (text_is(plain, "start") || text_is(plain, "end"))
        return -1;
    for (size_t i = 0; i < COUNT_OF(affixes); i++)
        strip_affix(&plain, affixes[i]);
    return text_among(plain, role_words[role]);
}

bool are_end_columns(struct text first, struct text second) {
    return column_rank(first, COLUMN_SOURCE) >= 0 && column_rank(second, COLUMN_TARGET) >= 0;
}

struct words {
    struct text items[MOST_WORDS];
    size_t count;
};

static bool is_capital(char byte) {
    return byte >= 'A' && byte <= 'Z';
}

static bool is_word_byte(char byte) {
    return is_letter(byte) || is_digit(byte) || (byte & 0x80);
}

// Words part at punctuation, between letters and digits, and as in camelCase. A name of very many,
// or with odd punctuation, has none.
static struct words words_of(struct text name) {
    struct words words = {.count = 0};
    for (size_t at = 0; at < name.length; at++) {
        const char byte = name.bytes[at], before = (char)(at > 0 ? name.bytes[at - 1] : ' ');
        if (!is_word_byte(byte) && !strchr(" _.:-()", byte))
            return (struct words){.count = 0};
        if (!is_word_byte(byte))
            continue;
        if (is_word_byte(before) && is_digit(before) == is_digit(byte) &&
            (is_capital(before) || !is_capital(byte)))
            words.items[words.count - 1].length++;
        else if (words.count < MOST_WORDS)
            words.items[words.count++] = (struct text){name.bytes + at, 1};
        else
            return (struct words){.count = 0};
    }
    return words;
}

static bool has_word(struct text name, const char *const *wanted) {
    const struct words words = words_of(name);
    for (size_t at = 0; at < words.count; at++)
        if (text_among(words.items[at], wanted) >= 0)
            return true;
    return false;
}

static bool ends_in_word(struct text name, const char *const *wanted) {
    const struct words words = words_of(name);
    return words.count > 0 && text_among(words.items[words.count - 1], wanted) >= 0;
}

bool names_identifier(struct text name) {
    return ends_in_word(name, WORDS("id", "key", "uid", "uuid", "eid")) ||
           (name.length > 0 && column_rank(name, COLUMN_INDEX) >= 0);
}

bool names_date(struct text name) {
    return ends_in_word(name, WORDS("year", "timestamp", "date", "datetime", "unixtime", "ts", "at",
                                    "epoch", "since")) &&
           !has_word(name, WORDS("per"));
}

bool names_measure(struct text name) {
    return has_word(name, WORDS("weight", "cost", "capacity", "length", "distance", "dist", "km",
                                "miles", "count", "amount", "value", "score", "rating"));
}

bool names_coordinate(struct text name) {
    return ends_in_word(name,
                        WORDS("x", "y", "lat", "lon", "lng", "long", "latitude", "longitude"));
}

bool names_kind_of_thing(struct text name) {
    return has_word(name, WORDS("id", "name", "code", "node", "vertex", "label", "type", "person",
                                "user", "item", "city", "country", "airport", "station", "gene",
                                "protein", "species", "author", "package", "module", "task"));
}

static bool is_listed(const char *const (*pairs)[2], size_t count, struct text a, struct text b) {
    for (size_t i = 0; i < count; i++)
        if (text_is(a, pairs[i][0]) && text_is(b, pairs[i][1]))
            return true;
    return false;
}

static bool points_to(struct text a, struct text b) {
    return is_listed(directed_pairs, COUNT_OF(directed_pairs), a, b) ||
           (text_among(a, role_words[COLUMN_SOURCE]) >= 0 &&
            text_among(b, role_words[COLUMN_TARGET]) >= 0);
}

static enum pairing pairing_of_words(struct text a, struct text b) {
    if (points_to(a, b))
        return PAIRING_FORWARD;
    if (points_to(b, a))
        return PAIRING_BACKWARD;
    return is_listed(undirected_pairs, COUNT_OF(undirected_pairs), a, b) ||
                   is_listed(undirected_pairs, COUNT_OF(undirected_pairs), b, a)
               ? PAIRING_BY_PLACE
               : PAIRING_NONE;
}

// As nodea and nodeb, where nothing parts the last letter from the stem.
static bool differ_in_last_letter(struct text a, struct text b) {
    const size_t stem = a.length - 1;
    return a.length > 1 && a.length == b.length && memcmp(a.bytes, b.bytes, stem) == 0 &&
           is_listed((const char *const[][2]){{"a", "b"}, {"u", "v"}, {"i", "j"}}, 3,
                     (struct text){a.bytes + stem, 1}, (struct text){b.bytes + stem, 1});
}

enum pairing pairing_of(struct text left, struct text right) {
    const struct words a = words_of(left), b = words_of(right);
    if (a.count != b.count || a.count == 0 || !is_letter(a.items[0].bytes[0]))
        return PAIRING_NONE;
    size_t differences = 0, place = 0;
    for (size_t at = 0; at < a.count; at++)
        if (!text_equals_folded(a.items[at], b.items[at]) && differences++ == 0)
            place = at;
    if (differences != 1 || (a.count > 1 && (names_coordinate(left) || names_date(left) ||
                                             has_word(left, WORDS("time")))))
        return PAIRING_NONE;
    return differ_in_last_letter(left, right) ? PAIRING_BY_PLACE
                                              : pairing_of_words(a.items[place], b.items[place]);
}
