// Most significant digit first, so that all but the first pass or two run in cache. Each level
// looks at the range of its keys, and so skips the bits that they share. The depth of the recursion
// is bounded by the bits of a key.
#include "base/sort.h"

#include "base/memory.h"
#include "base/threads.h"

#include <string.h>

enum {
    INSERTION_LIMIT = 32,
    CACHED_DIGIT_BITS = 12,
    // A pass over more than the cache holds runs on all threads, and writes to fewer places at
    // once.
    SMALLEST_WIDE = 1 << 16,
    WIDE_DIGIT_BITS = 10,
    BUCKET_SIZE_BITS = 10, // a wide pass aims at buckets that fit the first-level cache
    MOST_PARTS = 16,
};

// Items to sort, with as much spare room. `result` is one of the two.
struct span {
    struct keyed *items, *spare, *result;
    size_t count;
};

struct key_range {
    uint64_t least, most;
};

// A key's digit is (key - least) >> shift, and is below `count`.
struct digits {
    uint64_t least;
    unsigned shift;
    size_t count;
};

// What one thread knows of its share of a wide pass.
struct sort_part {
    struct key_range range;
    uint32_t places[1 << WIDE_DIGIT_BITS];
};

struct wide_pass {
    struct span span;
    struct sort_part *parts;
    size_t part_length;
    struct digits digits;
    uint32_t starts[(1 << WIDE_DIGIT_BITS) + 1];
};

static void insertion_sort(const struct keyed *items, struct keyed *result, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const struct keyed item = items[i];
        size_t at = i;
        for (; at > 0 && result[at - 1].key > item.key; at--)
            result[at] = result[at - 1];
        result[at] = item;
    }
}

static struct key_range range_of(const struct keyed *items, size_t count) {
    struct key_range range = {UINT64_MAX, 0};
    for (size_t i = 0; i < count; i++) {
        range.least = MIN(range.least, items[i].key);
        range.most = MAX(range.most, items[i].key);
    }
    return range;
}

static struct digits leading_digits(struct key_range range, unsigned bits) {
    const unsigned range_bits = bit_length(range.most - range.least);
    const unsigned shift = range_bits > bits ? range_bits - bits : 0;
    return (struct digits){range.least, shift, ((range.most - range.least) >> shift) + 1};
}

static void count_digits(const struct keyed *items, size_t count, struct digits digits,
                         uint32_t *counts) {
    memset(counts, 0, digits.count * sizeof *counts);
    for (size_t i = 0; i < count; i++)
        counts[(items[i].key - digits.least) >> digits.shift]++;
}

static void scatter(const struct keyed *items, size_t count, struct digits digits, uint32_t *places,
                    struct keyed *target) {
    for (size_t i = 0; i < count; i++)
        target[places[(items[i].key - digits.least) >> digits.shift]++] = items[i];
}

// One bucket, after a pass has moved the span's items to its spare room.
static struct span bucket_of(struct span span, size_t begin, size_t end) {
    return (struct span){span.spare + begin, span.items + begin, span.result + begin, end - begin};
}

static void sort_alone(struct span span) {
    const struct key_range range =
        span.count > INSERTION_LIMIT ? range_of(span.items, span.count) : (struct key_range){0};
    if (range.least == range.most) {
        insertion_sort(span.items, span.result, span.count);
        return;
    }
    const unsigned bits = MIN(bit_length(span.count) + 1, (unsigned)CACHED_DIGIT_BITS);
    const struct digits digits = leading_digits(range, bits);
    uint32_t places[1 << CACHED_DIGIT_BITS], start = 0, fullest = 0;
    count_digits(span.items, span.count, digits, places);
    for (size_t digit = 0; digit < digits.count; digit++) {
        const uint32_t count = places[digit];
        fullest = MAX(fullest, count);
        places[digit] = start;
        start += count;
    }
    scatter(span.items, span.count, digits, places, span.spare);

    if (fullest <= INSERTION_LIMIT || digits.shift == 0) {
        insertion_sort(span.spare, span.result, span.count);
        return;
    }
    for (size_t digit = 0, begin = 0; digit < digits.count; begin = places[digit++])
        if (places[digit] > begin)
            sort_alone(bucket_of(span, begin, places[digit]));
}

static void measure_part(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct wide_pass *pass = context;
    pass->parts[begin / pass->part_length].range = range_of(pass->span.items + begin, end - begin);
}

static void count_part(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct wide_pass *pass = context;
    count_digits(pass->span.items + begin, end - begin, pass->digits,
                 pass->parts[begin / pass->part_length].places);
}

static void scatter_part(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct wide_pass *pass = context;
    scatter(pass->span.items + begin, end - begin, pass->digits,
            pass->parts[begin / pass->part_length].places, pass->span.spare);
}

static void sort_small_bucket(void *context, size_t digit, unsigned worker) {
    (void)worker;
    const struct wide_pass *pass = context;
    const struct span bucket = bucket_of(pass->span, pass->starts[digit], pass->starts[digit + 1]);
    if (bucket.count < SMALLEST_WIDE)
        sort_alone(bucket);
}

static void place_parts(struct wide_pass *pass, size_t part_count) {
    uint32_t start = 0;
    for (size_t digit = 0; digit < pass->digits.count; digit++) {
        for (size_t part = 0; part < part_count; part++) {
            const uint32_t count = pass->parts[part].places[digit];
            pass->parts[part].places[digit] = start;
            start += count;
        }
        pass->starts[digit + 1] = start;
    }
}

static void sort_wide(struct span span, struct sort_part *parts, size_t most_parts) {
    struct wide_pass pass = {span, parts, .part_length = divide_up(span.count, most_parts)};
    const size_t part_count = divide_up(span.count, pass.part_length);
    parallel_ranges(span.count, pass.part_length, measure_part, &pass);
    struct key_range range = parts[0].range;
    for (size_t part = 1; part < part_count; part++) {
        range.least = MIN(range.least, parts[part].range.least);
        range.most = MAX(range.most, parts[part].range.most);
    }
    if (range.least == range.most) {
        if (span.result != span.items)
            memcpy(span.result, span.items, span.count * sizeof *span.items);
        return;
    }
    const unsigned bits = bit_length(span.count) - BUCKET_SIZE_BITS;
    pass.digits = leading_digits(range, MIN(bits, (unsigned)WIDE_DIGIT_BITS));
    parallel_ranges(span.count, pass.part_length, count_part, &pass);
    place_parts(&pass, part_count);
    parallel_ranges(span.count, pass.part_length, scatter_part, &pass);

    parallel_for(pass.digits.count, sort_small_bucket, &pass);
    for (size_t digit = 0; digit < pass.digits.count; digit++) {
        const struct span bucket = bucket_of(span, pass.starts[digit], pass.starts[digit + 1]);
        if (bucket.count >= SMALLEST_WIDE)
            sort_wide(bucket, parts, most_parts);
    }
}

void sort_keyed_using(struct keyed *items, size_t count, struct keyed *spare) {
    const struct span span = {items, spare, items, count};
    if (count < SMALLEST_WIDE) {
        sort_alone(span);
        return;
    }
    struct sort_part parts[MOST_PARTS];
    sort_wide(span, parts, MIN(threads_count(), (unsigned)MOST_PARTS));
}

enum status sort_keyed(struct keyed *items, size_t count) {
    if (count <= INSERTION_LIMIT) {
        insertion_sort(items, items, count);
        return STATUS_OK;
    }
    if (count > UINT32_MAX)
        return STATUS_TOO_LARGE;
    struct keyed *spare = memory_array(count, sizeof *spare);
    if (!spare)
        return STATUS_NO_MEMORY;
    sort_keyed_using(items, count, spare);
    memory_free(spare);
    return STATUS_OK;
}
