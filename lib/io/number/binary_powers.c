// The table is worked out on first use, by multiplying and dividing one long number by five.
#include "io/number/binary_powers.h"

#include <pthread.h>

enum {
    DIGIT_BITS = 32,
    DIGITS = 32, // 5^327 takes 760 bits, and 128 must be left beside them
    KEPT_DIGITS = 4,
};

static uint128 table[MOST_BINARY_POWER - LEAST_BINARY_POWER + 1];
static pthread_once_t table_made = PTHREAD_ONCE_INIT;

// Digits run from the least significant; the number has more than KEPT_DIGITS of them.
static uint128 leading_bits(const uint32_t digits[DIGITS]) {
    size_t top = DIGITS - 1;
    while (digits[top] == 0)
        top--;
    uint128 bits = 0;
    for (size_t kept = 0; kept < KEPT_DIGITS; kept++)
        bits = bits << DIGIT_BITS | digits[top - kept];
    const unsigned spare = DIGIT_BITS - bit_length(digits[top]);
    return bits << spare | (uint64_t)digits[top - KEPT_DIGITS] >> (DIGIT_BITS - spare);
}

static void make_table(void) {
    uint32_t rising[DIGITS] = {[KEPT_DIGITS] = 1};
    for (int exponent = 0; exponent <= MOST_BINARY_POWER; exponent++) {
        table[exponent - LEAST_BINARY_POWER] = leading_bits(rising);
        uint64_t carry = 0;
        for (size_t at = 0; at < DIGITS; at++, carry >>= DIGIT_BITS) {
            carry += (uint64_t)rising[at] * 5;
            rising[at] = (uint32_t)carry;
        }
    }
    uint32_t falling[DIGITS] = {[DIGITS - 1] = 1};
    for (int exponent = -1; exponent >= LEAST_BINARY_POWER; exponent--) {
        uint64_t rest = 0;
        for (size_t at = DIGITS; at-- > 0; rest %= 5) {
            rest = rest << DIGIT_BITS | falling[at];
            falling[at] = (uint32_t)(rest / 5);
        }
        table[exponent - LEAST_BINARY_POWER] = leading_bits(falling);
    }
}

uint128 leading_bits_of_power(int exponent) {
    pthread_once(&table_made, make_table);
    return table[exponent - LEAST_BINARY_POWER];
}
