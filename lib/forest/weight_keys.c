// A decimal takes 75 bits, but the weights of one input seldom use them. They are classed into
// decades by sign and order of magnitude, and each decade gets one key for every number of as many
// digits as its longest weight. That fits 200 decades of 17-digit reals into 64 bits. Where it does
// not fit, the weights are sorted and their ranks are the keys.
#include "forest/weight_keys.h"

#include "base/memory.h"
#include "base/threads.h"

enum {
    MOST_DIGITS = 19,
    MOST_MAGNITUDE = DECIMAL_MAX_EXPONENT + MOST_DIGITS, // only infinite weights have it
    // The decades ascend: the negative ones, one for zero, and the positive ones.
    ZERO_DECADE = 2 * MOST_MAGNITUDE + 1,
    DECADE_COUNT = 2 * ZERO_DECADE + 1,
    CODING_GRAIN = 1 << 13,
};

struct weight_code {
    uint64_t powers[MOST_DIGITS + 1];            // of ten
    _Atomic unsigned char lengths[DECADE_COUNT]; // the most digits in each; 0 if it is empty
    uint64_t first_keys[DECADE_COUNT];
    struct decimal *by_rank; // NULL unless the keys are ranks
};

struct weight_coding {
    const struct weight_code *code;
    struct decimal_edges weighted;
};

struct weight_survey {
    struct weight_code *code;
    struct decimal_edges weighted;
};

// A weight as a decade and the digits that tell it apart there.
struct placed_weight {
    unsigned decade, length;
    uint64_t digits;
};

static inline struct decimal weight_at(struct decimal_edges weighted, size_t at) {
    return (struct decimal){digits_of_key(weighted.edges[at].key), weighted.exponents[at]};
}

static inline struct placed_weight place(struct decimal weight) {
    if (weight.digits == 0)
        return (struct placed_weight){ZERO_DECADE, 1, 1};
    const uint64_t digits = (uint64_t)(weight.digits < 0 ? -weight.digits : weight.digits);
    if (weight.exponent == DECIMAL_INFINITE)
        weight.exponent = MOST_MAGNITUDE - 1;
    const int magnitude = decimal_magnitude(weight), distance = magnitude + MOST_MAGNITUDE + 1;
    const unsigned length = (unsigned)(magnitude - weight.exponent);
    return (struct placed_weight){
        (unsigned)(ZERO_DECADE + (weight.digits < 0 ? -distance : distance)), length, digits};
}

static inline unsigned length_in(const struct weight_code *code, unsigned decade) {
    return atomic_load_explicit(&code->lengths[decade], memory_order_relaxed);
}

// How many numbers of `length` digits come before this one in its decade.
static inline uint64_t offset_in_decade(const struct weight_code *code, struct placed_weight weight,
                                        unsigned length) {
    const uint64_t padded = weight.digits * code->powers[length - weight.length];
    return weight.decade < ZERO_DECADE ? code->powers[length] - 1 - padded
                                       : padded - code->powers[length - 1];
}

static void survey_weights(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct weight_survey survey = *(const struct weight_survey *)context;
    for (size_t at = begin; at < end; at++) {
        const struct placed_weight weight = place(weight_at(survey.weighted, at));
        unsigned char known = (unsigned char)length_in(survey.code, weight.decade);
        while (known < weight.length &&
               !atomic_compare_exchange_weak(&survey.code->lengths[weight.decade], &known,
                                             (unsigned char)weight.length))
            continue;
    }
}

// False if there are not enough keys.
static bool share_out_keys(struct weight_code *code) {
    uint128 used = 0;
    for (unsigned decade = 0; decade < DECADE_COUNT; decade++) {
        const unsigned length = length_in(code, decade);
        code->first_keys[decade] = (uint64_t)used;
        if (length > 0)
            used += code->powers[length] - code->powers[length - 1];
    }
    return used < INFINITE_KEY;
}

static void encode_by_decade(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct weight_code *code = ((const struct weight_coding *)context)->code;
    const struct decimal_edges weighted = ((const struct weight_coding *)context)->weighted;
    for (size_t at = begin; at < end; at++) {
        const struct placed_weight weight = place(weight_at(weighted, at));
        weighted.edges[at].key = code->first_keys[weight.decade] +
                                 offset_in_decade(code, weight, length_in(code, weight.decade));
    }
}

// Sorts by digits and then by decade. An item's value is its decade above its position.
static enum status sort_weights(const struct weight_code *code, struct decimal_edges weighted,
                                struct keyed *order) {
    for (size_t at = 0; at < weighted.count; at++) {
        const struct placed_weight weight = place(weight_at(weighted, at));
        order[at] = (struct keyed){offset_in_decade(code, weight, MOST_DIGITS),
                                   (uint64_t)weight.decade << 32 | at};
    }
    TRY(sort_keyed(order, weighted.count));
    for (size_t at = 0; at < weighted.count; at++)
        order[at] = (struct keyed){order[at].value >> 32, (uint32_t)order[at].value};
    return sort_keyed(order, weighted.count);
}

static enum status encode_by_rank(struct weight_code *code, struct decimal_edges weighted) {
    struct keyed *order = memory_array(weighted.count, sizeof *order);
    code->by_rank = memory_array(weighted.count, sizeof *code->by_rank);
    const enum status status =
        order && code->by_rank ? sort_weights(code, weighted, order) : STATUS_NO_MEMORY;
    for (size_t rank = 0; status == STATUS_OK && rank < weighted.count; rank++) {
        code->by_rank[rank] = weight_at(weighted, order[rank].value);
        weighted.edges[order[rank].value].key = rank;
    }
    memory_free(order);
    return status;
}

enum status encode_weights(struct decimal_edges weighted, struct weight_code **result) {
    struct weight_code *code = *result = memory_zeroed(1, sizeof *code);
    if (!code)
        return STATUS_NO_MEMORY;
    for (int length = 0; length <= MOST_DIGITS; length++)
        code->powers[length] = (uint64_t)power_of_ten(length);
    parallel_ranges(weighted.count, CODING_GRAIN, survey_weights,
                    &(struct weight_survey){code, weighted});
    if (!share_out_keys(code))
        return encode_by_rank(code, weighted);
    parallel_ranges(weighted.count, CODING_GRAIN, encode_by_decade,
                    &(struct weight_coding){code, weighted});
    return STATUS_OK;
}

// The last decade that starts at or before the key, which is never an empty one.
static unsigned decade_of_key(const struct weight_code *code, uint64_t key) {
    unsigned decade = 0;
    for (unsigned left = DECADE_COUNT; left > 1; left -= left / 2)
        if (code->first_keys[decade + left / 2] <= key)
            decade += left / 2;
    return decade;
}

static struct decimal weight_of_key(const struct weight_code *code, uint64_t key) {
    const unsigned decade = decade_of_key(code, key), length = length_in(code, decade);
    if (decade == ZERO_DECADE)
        return (struct decimal){0, 0};
    const bool negative = decade < ZERO_DECADE;
    const uint64_t offset = key - code->first_keys[decade];
    const uint64_t digits =
        negative ? code->powers[length] - 1 - offset : code->powers[length - 1] + offset;
    const int distance = (int)(negative ? ZERO_DECADE - decade : decade - ZERO_DECADE);
    if (distance == ZERO_DECADE)
        return (struct decimal){negative ? -1 : 1, DECIMAL_INFINITE};
    bool rounded = false;
    return decimal_from(negative ? -(int128)digits : (int128)digits,
                        distance - MOST_MAGNITUDE - 1 - (int)length, &rounded);
}

static void decode_range(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct weight_code *code = ((const struct weight_coding *)context)->code;
    const struct decimal_edges weighted = ((const struct weight_coding *)context)->weighted;
    for (size_t at = begin; at < end; at++) {
        const uint64_t key = weighted.edges[at].key;
        const struct decimal weight = code->by_rank ? code->by_rank[key] : weight_of_key(code, key);
        weighted.edges[at].key = key_of_digits(weight.digits);
        weighted.exponents[at] = weight.exponent;
    }
}

void decode_weights(const struct weight_code *code, struct decimal_edges weighted) {
    parallel_ranges(weighted.count, CODING_GRAIN, decode_range,
                    &(struct weight_coding){code, weighted});
}

void weight_code_free(struct weight_code *code) {
    if (code)
        memory_free(code->by_rank);
    memory_free(code);
}
