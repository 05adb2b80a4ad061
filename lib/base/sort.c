// Most significant digit first, so that all but the first pass or two run in cache. Each level
// looks at the range of its keys, and so skips the bits that they share.
#include "base/sort.h"

#include "base/memory.h"
#include "base/threads.h"

#include <string.h>

enum {
    INSERTION_LIMIT = 32,
    MOST_DIGIT_BITS = 10,
    SMALLEST_THREADED = 1 << 15
};

// The buckets of one pass: they lie in `items`, and must end up sorted in `result`.
struct buckets {
    struct keyed *items, *spare, *result;
    const size_t *starts;
};

static void sort_into(struct keyed *items, struct keyed *spare, struct keyed *result, size_t count);

static void insertion_sort(const struct keyed *items, struct keyed *result, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const struct keyed item = items[i];
        size_t at = i;
        for (; at > 0 && result[at - 1].key > item.key; at--)
            result[at] = result[at - 1];
        result[at] = item;
    }
}

static void sort_bucket(void *context, size_t digit, unsigned worker) {
    (void)worker;
    const struct buckets *buckets = context;
    const size_t start = buckets->starts[digit];
    sort_into(buckets->items + start, buckets->spare + start, buckets->result + start,
              buckets->starts[digit + 1] - start);
}

// `result` is `items` or `spare`. The depth is bounded by the bits of a key.
static void sort_into(struct keyed *items, struct keyed *spare, struct keyed *result,
                      size_t count) {
    uint64_t least = UINT64_MAX, most = 0;
    if (count > INSERTION_LIMIT)
        for (size_t i = 0; i < count; i++) {
            least = MIN(least, items[i].key);
            most = MAX(most, items[i].key);
        }
    if (least >= most) {
        insertion_sort(items, result, count);
        return;
    }
    const unsigned range_bits = bit_length(most - least);
    const unsigned digit_bits = MIN(bit_length(count) - 1, (unsigned)MOST_DIGIT_BITS);
    const unsigned shift = range_bits > digit_bits ? range_bits - digit_bits : 0;
    const size_t digits = ((most - least) >> shift) + 1;

    size_t starts[(1 << MOST_DIGIT_BITS) + 2], fullest = 0;
    memset(starts, 0, (digits + 2) * sizeof *starts);
    for (size_t i = 0; i < count; i++)
        starts[((items[i].key - least) >> shift) + 2]++;
    for (size_t digit = 2; digit < digits + 2; digit++) {
        fullest = MAX(fullest, starts[digit]);
        starts[digit] += starts[digit - 1];
    }
    for (size_t i = 0; i < count; i++)
        spare[starts[((items[i].key - least) >> shift) + 1]++] = items[i];

    struct buckets buckets = {spare, items, result, starts};
    if (fullest <= INSERTION_LIMIT)
        insertion_sort(spare, result, count);
    else if (count >= SMALLEST_THREADED)
        parallel_for(digits, sort_bucket, &buckets);
    else
        for (size_t digit = 0; digit < digits; digit++)
            sort_bucket(&buckets, digit, 0);
}

enum status sort_keyed(struct keyed *items, size_t count) {
    if (count <= INSERTION_LIMIT) {
        insertion_sort(items, items, count);
        return STATUS_OK;
    }
    struct keyed *spare = memory_array(count, sizeof *spare);
    if (!spare)
        return STATUS_NO_MEMORY;
    sort_into(items, spare, items, count);
    memory_free(spare);
    return STATUS_OK;
}
