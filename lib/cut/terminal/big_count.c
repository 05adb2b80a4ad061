#include "cut/terminal/big_count.h"

#include "base/memory.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    LIMB_DIGITS = 9
};

// Appends zeros up to the given length.
static enum status pad(struct big_count *count, size_t length) {
    if (!memory_reserve(&count->limbs, &count->capacity, length, sizeof *count->limbs))
        return STATUS_NO_MEMORY;
    while (count->length < length)
        count->limbs[count->length++] = 0;
    return STATUS_OK;
}

static void trim(struct big_count *count) {
    while (count->length > 0 && count->limbs[count->length - 1] == 0)
        count->length--;
}

// Adds term x factor to the limbs, which must be enough for the result.
static void add_multiple(uint32_t *limbs, const struct big_count *term, uint64_t factor) {
    uint64_t carry = 0;
    for (size_t at = 0; at < term->length || carry > 0; at++) {
        carry += limbs[at] + (at < term->length ? term->limbs[at] * factor : 0);
        limbs[at] = (uint32_t)(carry % LIMB_BASE);
        carry /= LIMB_BASE;
    }
}

enum status big_count_set(struct big_count *count, uint32_t limb) {
    count->length = 0;
    return big_count_add(count, &(struct big_count){&limb, 1, 1});
}

enum status big_count_add(struct big_count *sum, const struct big_count *term) {
    TRY(pad(sum, MAX(sum->length, term->length) + 1));
    add_multiple(sum->limbs, term, 1);
    trim(sum);
    return STATUS_OK;
}

// From the top down, so that each limb is replaced by its multiple before a carry reaches it.
enum status big_count_multiply(struct big_count *product, const struct big_count *factor) {
    const size_t length = product->length;
    TRY(pad(product, length + factor->length));
    for (size_t at = length; at-- > 0;) {
        const uint32_t limb = product->limbs[at];
        product->limbs[at] = 0;
        add_multiple(product->limbs + at, factor, limb);
    }
    trim(product);
    return STATUS_OK;
}

char *big_count_text(const struct big_count *count) {
    char *text = memory_array(count->length + 1, LIMB_DIGITS), *end = text;
    if (!text)
        return NULL;
    text[0] = '0';
    text[1] = '\0';
    for (size_t at = count->length; at-- > 0;)
        end += snprintf(end, LIMB_DIGITS + 1, "%0*" PRIu32, end == text ? 1 : LIMB_DIGITS,
                        count->limbs[at]);
    return text;
}

void big_count_free(struct big_count *count) {
    memory_free(count->limbs);
    *count = (struct big_count){0};
}
