// Names that are small numbers index a table directly, for as long as the table stays within a
// fixed multiple of the vertex count. All others go into an open-addressed hash table whose slots
// hold short names themselves, so that a look-up is one cache miss.
#include "io/names/names.h"

#include "base/memory.h"
#include "io/number/number.h"

enum {
    LONGEST_NUMBER = 9,
    FREE_DIRECT_ROOM = 1 << 21,
    DIRECT_ROOM_PER_VERTEX = 16,
    FIRST_TABLE_SIZE = 1 << 10,
    LOOK_AHEAD = 16, // pairs
    KEY_PADDING = 16,
};

#define NUMBER_RECORD ((uint64_t)1 << 63)

struct slot {
    uint64_t head;
    uint32_t tail;
    vertex_t successor; // the vertex plus 1; 0 in an empty slot
};

struct names {
    vertex_t count;
    bool numbered, has_sides; // by names_number or names_number_sides, without records
    vertex_t first_side;      // its vertex count
    uint64_t *records;        // by vertex: NUMBER_RECORD plus the number, or a place in `bytes`
    size_t record_room;
    char *bytes;
    size_t byte_count, byte_room;
    vertex_t *direct; // by number: the vertex plus 1, or 0
    size_t direct_room;
    struct slot *slots;
    size_t slot_mask, slots_used;
    bool has_hashed_numbers;
};

struct names *names_new(void) {
    struct names *names = memory_zeroed(1, sizeof *names);
    struct slot *slots = memory_zeroed(FIRST_TABLE_SIZE, sizeof *slots);
    if (!names || !slots) {
        memory_free(names);
        memory_free(slots);
        return NULL;
    }
    names->slots = slots;
    names->slot_mask = FIRST_TABLE_SIZE - 1;
    return names;
}

void names_free(struct names *names) {
    if (!names)
        return;
    memory_free(names->records);
    memory_free(names->bytes);
    memory_free(names->direct);
    memory_free(names->slots);
    memory_free(names);
}

vertex_t names_count(const struct names *names) {
    return names->count;
}

bool names_have_text(const struct names *names) {
    return names->bytes != NULL || names->has_sides;
}

bool names_are_one_to_count(const struct names *names) {
    for (vertex_t vertex = 0; !names->numbered && vertex < names->count; vertex++)
        if (names->records[vertex] - NUMBER_RECORD - 1 >= names->count)
            return false;
    return !names->has_sides;
}

void names_as_numbers(const struct names *names, struct vertex_pair *pairs, size_t count) {
    const uint64_t *records = names->records;
    for (struct vertex_pair *pair = pairs; pair < pairs + count; pair++)
        *pair = records ? (struct vertex_pair){(uint32_t)records[pair->from],
                                               (uint32_t)records[pair->to]}
                        : (struct vertex_pair){pair->from + 1, pair->to + 1};
}

void names_number(struct names *names, vertex_t count) {
    names->numbered = true;
    names->count = count;
}

void names_number_sides(struct names *names, vertex_t first, vertex_t second) {
    names_number(names, first + second);
    names->has_sides = names->count > 0;
    names->first_side = first;
}

bool name_is_number(struct text name, uint32_t *number) {
    uint64_t value;
    if (name.length > LONGEST_NUMBER || (name.length > 1 && name.bytes[0] == '0') ||
        !parse_count(name, &value))
        return false;
    *number = (uint32_t)value;
    return true;
}

static struct text text_at(const char *bytes, uint64_t place) {
    return (struct text){bytes + (place >> LENGTH_BITS), place & ((1 << LENGTH_BITS) - 1)};
}

struct text names_text(const struct names *names, vertex_t vertex, char digits[NAME_DIGITS_ROOM]) {
    if (names->has_sides) {
        const bool is_first = vertex < names->first_side;
        digits[0] = is_first ? '1' : '2';
        digits[1] = ':';
        const vertex_t index = is_first ? vertex : vertex - names->first_side;
        return text_between(digits, format_unsigned(digits + 2, index + 1));
    }
    if (names->numbered)
        return text_between(digits, format_unsigned(digits, vertex + 1));
    const uint64_t record = names->records[vertex];
    if (record & NUMBER_RECORD)
        return text_between(digits, format_unsigned(digits, record - NUMBER_RECORD));
    return text_at(names->bytes, record);
}

static struct name_key number_key(uint32_t number) {
    return (struct name_key){number, NUMBER_TAIL, key_hash(number, NUMBER_TAIL)};
}

// The key's slot, or the empty one where it belongs.
static inline struct slot *find_slot(const struct names *names, struct name_key key,
                                     const char *text) {
    for (size_t at = key.hash;; at++) {
        struct slot *slot = &names->slots[at & names->slot_mask];
        if (slot->successor == 0)
            return slot;
        if (slot->tail != key.tail)
            continue;
        if (key.tail & LONG_TAIL
                ? text_equals(text_at(names->bytes, slot->head), text_at(text, key.head))
                : slot->head == key.head)
            return slot;
    }
}

static enum status grow_slots(struct names *names) {
    const size_t mask = 2 * names->slot_mask + 1;
    struct slot *slots = memory_zeroed(mask + 1, sizeof *slots);
    if (!slots)
        return STATUS_NO_MEMORY;
    for (size_t old = 0; old <= names->slot_mask; old++) {
        const struct slot slot = names->slots[old];
        if (slot.successor == 0)
            continue;
        size_t at = key_hash(slot.head, slot.tail) & mask;
        while (slots[at].successor != 0)
            at = (at + 1) & mask;
        slots[at] = slot;
    }
    memory_free(names->slots);
    names->slots = slots;
    names->slot_mask = mask;
    return STATUS_OK;
}

static enum status add_record(struct names *names, uint64_t record) {
    if (names->count == MAX_VERTICES)
        return STATUS_TOO_LARGE;
    if (names->count == names->record_room &&
        !memory_reserve(&names->records, &names->record_room, (size_t)names->count + 1,
                        sizeof *names->records))
        return STATUS_NO_MEMORY;
    names->records[names->count++] = record;
    return STATUS_OK;
}

static enum status store_text(struct names *names, struct name_key key, const char *text,
                              uint64_t *place) {
    char spelled[LONGEST_SHORT_NAME];
    struct text name = {spelled, key.tail >> 24};
    if (key.tail & LONG_TAIL)
        name = text_at(text, key.head);
    else
        for (size_t i = 0; i < sizeof spelled; i++)
            spelled[i] = (char)(i < 8 ? key.head >> 8 * i : key.tail >> 8 * (i - 8));
    if (!memory_reserve(&names->bytes, &names->byte_room, names->byte_count + name.length + 1, 1))
        return STATUS_NO_MEMORY;
    memcpy(names->bytes + names->byte_count, name.bytes, name.length);
    *place = names->byte_count << LENGTH_BITS | name.length;
    names->byte_count += name.length;
    return STATUS_OK;
}

static enum status fill_slot(struct names *names, struct slot *slot, struct name_key key,
                             const char *text) {
    uint64_t record = NUMBER_RECORD + key.head;
    if (key.tail != NUMBER_TAIL)
        TRY(store_text(names, key, text, &record));
    TRY(add_record(names, record));
    *slot = (struct slot){key.tail & LONG_TAIL ? record : key.head, key.tail, names->count};
    names->has_hashed_numbers |= key.tail == NUMBER_TAIL;
    return ++names->slots_used > names->slot_mask / 2 ? grow_slots(names) : STATUS_OK;
}

static inline enum status add_key(struct names *names, struct name_key key, const char *text,
                                  vertex_t *vertex) {
    struct slot *slot = find_slot(names, key, text);
    *vertex = slot->successor ? slot->successor - 1 : names->count;
    return slot->successor ? STATUS_OK : fill_slot(names, slot, key, text);
}

static enum status widen_direct(struct names *names, uint32_t number) {
    const size_t room = (size_t)1 << bit_length(number | (FIRST_TABLE_SIZE - 1));
    if (room > FREE_DIRECT_ROOM + (size_t)DIRECT_ROOM_PER_VERTEX * names->count)
        return STATUS_OK;
    vertex_t *direct = memory_resize(names->direct, room, sizeof *direct);
    if (!direct)
        return STATUS_NO_MEMORY;
    memset(direct + names->direct_room, 0, (room - names->direct_room) * sizeof *direct);
    names->direct = direct;
    names->direct_room = room;
    // Numbers that were hashed while the table was shorter move in, so that a miss there is final.
    for (size_t at = 0; names->has_hashed_numbers && at <= names->slot_mask; at++)
        if (names->slots[at].tail == NUMBER_TAIL && names->slots[at].head < room)
            direct[names->slots[at].head] = names->slots[at].successor;
    return STATUS_OK;
}

static enum status add_number(struct names *names, uint32_t number, vertex_t *vertex) {
    if (number >= names->direct_room)
        TRY(widen_direct(names, number));
    if (number >= names->direct_room)
        return add_key(names, number_key(number), NULL, vertex);
    if (names->direct[number] == 0) {
        TRY(add_record(names, NUMBER_RECORD + number));
        names->direct[number] = names->count;
    }
    *vertex = names->direct[number] - 1;
    return STATUS_OK;
}

// For a name that may lie at the very end of its buffer.
static struct name_key unpadded_key(struct text name) {
    char padded[LONGEST_SHORT_NAME + KEY_PADDING] = {0};
    if (name.length > LONGEST_SHORT_NAME)
        return name_key_of(name.bytes, name);
    memcpy(padded, name.bytes, name.length);
    return name_key_of(padded, (struct text){padded, name.length});
}

enum status names_add(struct names *names, struct text name, vertex_t *vertex) {
    uint32_t number;
    if (name_is_number(name, &number))
        return add_number(names, number, vertex);
    return add_key(names, unpadded_key(name), name.bytes, vertex);
}

vertex_t names_find_number(const struct names *names, uint32_t number) {
    if (names->numbered)
        return !names->has_sides && number - 1 < names->count ? number - 1 : NO_VERTEX;
    if (number < names->direct_room)
        return names->direct[number] - 1;
    return find_slot(names, number_key(number), NULL)->successor - 1;
}

static vertex_t find_on_side(const struct names *names, struct text name) {
    const bool is_first = text_starts_with(name, "1:");
    uint32_t number;
    if ((!is_first && !text_starts_with(name, "2:")) ||
        !name_is_number((struct text){name.bytes + 2, name.length - 2}, &number))
        return NO_VERTEX;
    const vertex_t begin = is_first ? 0 : names->first_side;
    const vertex_t end = is_first ? names->first_side : names->count;
    return number - 1 < end - begin ? begin + number - 1 : NO_VERTEX;
}

vertex_t names_find(const struct names *names, struct text name) {
    if (names->has_sides)
        return find_on_side(names, name);
    uint32_t number;
    if (name_is_number(name, &number))
        return names_find_number(names, number);
    if (name.length > MAX_NAME_BYTES)
        return NO_VERTEX;
    return find_slot(names, unpadded_key(name), name.bytes)->successor - 1;
}

static ALWAYS_INLINE void prefetch_token(const struct names *names, uint32_t token,
                                         const struct name_key *keys) {
    if (LIKELY(token < names->direct_room))
        __builtin_prefetch(&names->direct[token]);
    else if (keys && token & TEXT_TOKEN)
        __builtin_prefetch(&names->slots[keys[token - TEXT_TOKEN].hash & names->slot_mask]);
    else
        __builtin_prefetch(&names->slots[number_key(token).hash & names->slot_mask]);
}

// A long name is a second cache miss, known only once its slot has come.
static ALWAYS_INLINE void prefetch_long_name(const struct names *names, uint32_t token,
                                             const struct name_key *keys) {
    if (!(token & TEXT_TOKEN) || !(keys[token - TEXT_TOKEN].tail & LONG_TAIL))
        return;
    const struct name_key key = keys[token - TEXT_TOKEN];
    const struct slot *slot = &names->slots[key.hash & names->slot_mask];
    if (slot->tail != key.tail)
        slot = &names->slots[(key.hash + 1) & names->slot_mask];
    if (slot->tail == key.tail)
        __builtin_prefetch(text_at(names->bytes, slot->head).bytes);
}

static ALWAYS_INLINE enum status resolve(struct names *names, uint32_t *token,
                                         const struct name_key *keys, const char *text) {
    if (LIKELY(*token < names->direct_room && names->direct[*token] != 0)) {
        *token = names->direct[*token] - 1;
        return STATUS_OK;
    }
    if (*token < names->direct_room && names->count < MIN(names->record_room, MAX_VERTICES)) {
        names->records[names->count] = NUMBER_RECORD + *token;
        names->direct[*token] = names->count + 1;
        *token = names->count++;
        return STATUS_OK;
    }
    if (keys && *token & TEXT_TOKEN)
        return add_key(names, keys[*token - TEXT_TOKEN], text, token);
    return add_number(names, *token, token);
}

enum status names_resolve(struct names *names, struct vertex_pair *tokens, size_t count,
                          const struct name_key *keys, const char *text) {
    for (size_t i = 0; i < count; i++) {
        if (i + LOOK_AHEAD < count) {
            prefetch_token(names, tokens[i + LOOK_AHEAD].from, keys);
            prefetch_token(names, tokens[i + LOOK_AHEAD].to, keys);
        }
        if (keys && i + LOOK_AHEAD < count) {
            prefetch_long_name(names, tokens[i + LOOK_AHEAD / 2].from, keys);
            prefetch_long_name(names, tokens[i + LOOK_AHEAD / 2].to, keys);
        }
        TRY(resolve(names, &tokens[i].from, keys, text));
        TRY(resolve(names, &tokens[i].to, keys, text));
    }
    return STATUS_OK;
}
