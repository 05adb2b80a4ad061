// The magic string, a version, a length, and then a Python dictionary with three keys.
#include "io/matrices/npy.h"

#include <string.h>

enum {
    PREFIX_BYTES = NPY_MAGIC_BYTES + 2,
    LATEST_VERSION = 3,
    MAX_HEADER_BYTES = 1 << 20,
};

enum key {
    KEY_DESCR = 1,
    KEY_ORDER = 2,
    KEY_SHAPE = 4,
    ALL_KEYS = 7,
};

struct scanner {
    const char *at, *end;
    struct problem *problem;
};

static enum status malformed(const struct scanner *scanner) {
    return problem_set(scanner->problem, 0, "the .npy header is malformed at '%s'",
                       shown(text_between(scanner->at, scanner->end)).text);
}

static void skip_spaces(struct scanner *scanner) {
    while (scanner->at < scanner->end && (*scanner->at == ' ' || *scanner->at == '\n'))
        scanner->at++;
}

static bool take(struct scanner *scanner, const char *token) {
    skip_spaces(scanner);
    const size_t length = strlen(token);
    if ((size_t)(scanner->end - scanner->at) < length || memcmp(scanner->at, token, length) != 0)
        return false;
    scanner->at += length;
    return true;
}

// Gives a scanner over what stands between the quotes.
static bool take_string(struct scanner *scanner, struct scanner *inside) {
    if (!take(scanner, "'") && !take(scanner, "\""))
        return false;
    const char *close = memchr(scanner->at, scanner->at[-1], (size_t)(scanner->end - scanner->at));
    if (!close)
        return false;
    *inside = (struct scanner){scanner->at, close, scanner->problem};
    scanner->at = close + 1;
    return true;
}

// A number past MAX_DIMENSION is read as some other number past it.
static bool take_count(struct scanner *scanner, size_t *count) {
    skip_spaces(scanner);
    const char *start = scanner->at;
    for (*count = 0; scanner->at < scanner->end && *scanner->at >= '0' && *scanner->at <= '9';
         scanner->at++)
        *count = MIN(*count, MAX_DIMENSION) * 10 + (size_t)(*scanner->at - '0');
    return scanner->at > start;
}

static bool is_known_type(char type, size_t bytes) {
    const bool wide = bytes == 2 || bytes == 4 || bytes == 8;
    if (type == 'i' || type == 'u')
        return wide || bytes == 1;
    return type == 'f' ? wide : type == 'b' && bytes == 1;
}

static enum status take_type(struct scanner *scanner, struct npy_header *header) {
    struct scanner name;
    if (!take_string(scanner, &name))
        return problem_set(scanner->problem, 0, "an array of records is not a matrix");
    const struct excerpt whole = shown(text_between(name.at, name.end));
    header->big_endian = take(&name, ">");
    if (!header->big_endian && !take(&name, "<")) {
        header->big_endian = NPY_NATIVE_ORDER == '>';
        if (!take(&name, "|"))
            take(&name, "=");
    }
    if (name.at < name.end)
        header->type = *name.at++;
    if (take_count(&name, &header->item_bytes) && name.at == name.end &&
        is_known_type(header->type, header->item_bytes))
        return STATUS_OK;
    return problem_set(scanner->problem, 0,
                       "the type '%s' is not bool, integer, or float of up to 64 bits", whole.text);
}

static enum status take_shape(struct scanner *scanner, struct npy_header *header) {
    if (!take(scanner, "("))
        return malformed(scanner);
    for (size_t length; take_count(scanner, &length); header->dimensions++) {
        if (length == 0)
            return problem_set(scanner->problem, 0, "the array is empty");
        if (length > MAX_DIMENSION)
            return problem_set(scanner->problem, 0, "a dimension of over %u", MAX_DIMENSION);
        if (header->dimensions < COUNT_OF(header->shape))
            header->shape[header->dimensions] = length;
        take(scanner, "L"); // Python 2 marked its long integers
        take(scanner, ",");
    }
    if (!take(scanner, ")"))
        return malformed(scanner);
    if (header->dimensions == 0 || header->dimensions > COUNT_OF(header->shape))
        return problem_set(scanner->problem, 0, "an array of %zu dimensions is not a matrix",
                           header->dimensions);
    return STATUS_OK;
}

static enum status take_order(struct scanner *scanner, struct npy_header *header) {
    header->by_column = take(scanner, "True");
    return header->by_column || take(scanner, "False") ? STATUS_OK : malformed(scanner);
}

// 0 for anything but a known key and its colon.
static unsigned take_key(struct scanner *scanner) {
    struct scanner name;
    if (!take_string(scanner, &name) || !take(scanner, ":"))
        return 0;
    const unsigned key = take(&name, "descr")           ? KEY_DESCR
                         : take(&name, "fortran_order") ? KEY_ORDER
                         : take(&name, "shape")         ? KEY_SHAPE
                                                        : 0;
    return name.at == name.end ? key : 0;
}

static enum status parse_dictionary(struct scanner *scanner, struct npy_header *header) {
    if (!take(scanner, "{"))
        return malformed(scanner);
    for (unsigned seen = 0; seen != ALL_KEYS; take(scanner, ",")) {
        const unsigned key = take_key(scanner);
        if (key == 0 || seen & key)
            return malformed(scanner);
        seen |= key;
        TRY(key == KEY_DESCR   ? take_type(scanner, header)
            : key == KEY_SHAPE ? take_shape(scanner, header)
                               : take_order(scanner, header));
    }
    return take(scanner, "}") ? STATUS_OK : malformed(scanner);
}

enum status detect_npy(struct source *source, bool *found) {
    TRY(source_peek(source, NPY_MAGIC_BYTES));
    *found =
        source->length >= NPY_MAGIC_BYTES && !memcmp(source->bytes, NPY_MAGIC, NPY_MAGIC_BYTES);
    return STATUS_OK;
}

static enum status need_bytes(struct source *source, size_t count) {
    TRY(source_peek(source, count));
    if (source->length < count)
        return problem_set(&source->problem, 0, "the .npy header is cut off");
    return STATUS_OK;
}

enum status read_npy_header(struct source *source, struct npy_header *header) {
    *header = (struct npy_header){0};
    bool found;
    TRY(detect_npy(source, &found));
    if (!found)
        return problem_set(&source->problem, 0, "not a .npy array");
    TRY(need_bytes(source, PREFIX_BYTES));
    const unsigned version = (unsigned char)source->bytes[NPY_MAGIC_BYTES];
    if (version == 0 || version > LATEST_VERSION)
        return problem_set(&source->problem, 0, ".npy version %u is unknown", version);
    const size_t start = PREFIX_BYTES + (version == 1 ? sizeof(uint16_t) : sizeof(uint32_t));
    TRY(need_bytes(source, start));
    size_t length = 0;
    for (size_t at = start; at-- > PREFIX_BYTES;)
        length = length << 8 | (unsigned char)source->bytes[at];
    if (length > MAX_HEADER_BYTES)
        return problem_set(&source->problem, 0, "a .npy header of over %d bytes", MAX_HEADER_BYTES);
    TRY(need_bytes(source, start + length));
    struct scanner scanner = {source->bytes + start, source->bytes + start + length,
                              &source->problem};
    TRY(parse_dictionary(&scanner, header));
    source_skip(source, start + length);
    return STATUS_OK;
}
