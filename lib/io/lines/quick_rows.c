#include "io/lines/quick_rows.h"

#include "io/number/digits.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

// Returns the start of the next line, or NULL.
typedef const char *row_scanner(const char *at, struct quick_shape shape, struct vertex_pair *ends,
                                struct decimal *weight);

static ALWAYS_INLINE const char *after_padding_and_newline(const char *at) {
    if (LIKELY(*at == '\n'))
        return at + 1;
    while (is_blank(*at))
        at++;
    return *at == '\n' ? at + 1 : NULL;
}

static ALWAYS_INLINE bool take_into_span(struct quick_shape shape, struct vertex_pair *ends) {
    ends->from -= shape.lowest;
    ends->to -= shape.lowest;
    return ends->from < shape.from_span && ends->to < shape.to_span;
}

static ALWAYS_INLINE const char *scan_row(const char *at, struct quick_shape shape,
                                          struct vertex_pair *ends, struct decimal *weight) {
    at = scan_vertex(at, &ends->from);
    if (UNLIKELY(!at || *at != shape.separator))
        return NULL;
    at = scan_vertex(at + 1, &ends->to);
    if (at && shape.has_weight)
        at = *at == shape.separator ? scan_weight(at + 1, shape.allows_negative, weight) : NULL;
    return at ? after_padding_and_newline(at) : NULL;
}

static ALWAYS_INLINE const char *scan_rows(const char *at, struct quick_shape shape,
                                           struct block *block, row_scanner *scan) {
    const struct edge_list edges = block->edges;
    const char *const end = block->end;
    size_t count = edges.count;
    int exponents = 0;
    for (; at < end; count++) {
        struct vertex_pair ends;
        struct decimal weight = {1, 0};
        if (shape.letter && (at[0] != shape.letter || at[1] != shape.separator))
            break;
        const char *next = scan(at + (shape.letter ? 2 : 0), shape, &ends, &weight);
        if (UNLIKELY(!next || !take_into_span(shape, &ends)))
            break;
        edges.ends[count] = ends;
        edges.digits[count] = weight.digits;
        edges.exponents[count] = weight.exponent;
        exponents |= weight.exponent;
        at = next;
    }
    block->line += count - edges.count;
    block->edges.count = count;
    block->has_exponents |= exponents != 0;
    return at;
}

// Edge lists get loops of their own, in which the compiler knows most of the shape.
static ALWAYS_INLINE const char *scan_shape(const char *at, struct quick_shape shape,
                                            struct block *block, row_scanner *scan) {
    if (shape.letter || shape.lowest != 0)
        return scan_rows(at, shape, block, scan);
    struct quick_shape list = {.separator = shape.separator,
                               .allows_negative = shape.allows_negative,
                               .from_span = UINT32_MAX,
                               .to_span = UINT32_MAX};
    if (!shape.has_weight)
        return scan_rows(at, list, block, scan);
    list.has_weight = true;
    return scan_rows(at, list, block, scan);
}

#ifdef __x86_64__

enum {
    VECTOR_DIGITS = 16
};

// The `length` digits at `at`, as numbers at the top of a vector of zeros.
TARGET_AVX2 static ALWAYS_INLINE __m128i load_digits(const char *at, size_t length) {
    static const int8_t slide[2 * VECTOR_DIGITS] = {-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,
                                                    -1, -1, -1, -1, -1, 0,  1,  2,  3,  4,  5,
                                                    6,  7,  8,  9,  10, 11, 12, 13, 14, 15};
    const __m128i digits = _mm_and_si128(_mm_loadu_si128((const void *)at), _mm_set1_epi8(0x0f));
    return _mm_shuffle_epi8(digits, _mm_loadu_si128((const void *)(slide + length)));
}

// The numbers that the two halves spell, the first in the low 32 bits.
TARGET_AVX2 static ALWAYS_INLINE uint64_t join_digits(__m128i digits) {
    const __m128i twos = _mm_maddubs_epi16(digits, _mm_set1_epi16(0x100 + 10));
    const __m128i fours = _mm_madd_epi16(twos, _mm_set1_epi32(0x10000 + 100));
    return (uint64_t)_mm_cvtsi128_si64(
        _mm_madd_epi16(_mm_packus_epi32(fours, fours), _mm_set1_epi32(0x10000 + 10000)));
}

// A bit for each of the next 32 bytes that is no digit.
TARGET_AVX2 static ALWAYS_INLINE uint32_t find_non_digits(const char *at) {
    const __m256i shifted =
        _mm256_add_epi8(_mm256_loadu_si256((const void *)at), _mm256_set1_epi8(INT8_MAX - '9'));
    return (uint32_t)_mm256_movemask_epi8(
        _mm256_cmpgt_epi8(_mm256_set1_epi8(INT8_MAX - 9), shifted));
}

// Finds all three fields at once, so the next line's place does not wait for each in turn.
TARGET_AVX2 static ALWAYS_INLINE const char *scan_row_avx2(const char *at, struct quick_shape shape,
                                                           struct vertex_pair *ends,
                                                           struct decimal *weight) {
    const uint32_t breaks = find_non_digits(at), later_breaks = _blsr_u32(breaks);
    const size_t from_end = _tzcnt_u32(breaks), to_end = _tzcnt_u32(later_breaks);
    const size_t to_length = to_end - from_end - 1;
    const char *to = at + from_end + 1;
    if (UNLIKELY(((from_end - 1) | (to_length - 1)) >= WORD_DIGITS || to[-1] != shape.separator ||
                 *at == '0' || *to == '0'))
        return scan_row(at, shape, ends, weight);
    const uint64_t both =
        join_digits(_mm_unpackhi_epi64(load_digits(at, from_end), load_digits(to, to_length)));
    *ends = (struct vertex_pair){(vertex_t)both, (vertex_t)(both >> 32)};
    if (!shape.has_weight)
        return after_padding_and_newline(at + to_end);
    if (UNLIKELY(at[to_end] != shape.separator))
        return NULL;
    const size_t weight_end = _tzcnt_u32(_blsr_u32(later_breaks));
    const size_t length = weight_end - to_end - 1;
    if (length - 1 >= VECTOR_DIGITS || (at[weight_end] != '\n' && at[weight_end] != '\r')) {
        at = scan_weight(at + to_end + 1, shape.allows_negative, weight);
        return at ? after_padding_and_newline(at) : NULL;
    }
    const uint64_t halves = join_digits(load_digits(at + to_end + 1, length));
    weight->digits = (int64_t)((uint32_t)halves * word_powers[WORD_DIGITS] + (halves >> 32));
    return after_padding_and_newline(at + weight_end);
}

TARGET_AVX2 static const char *scan_shape_avx2(const char *at, struct quick_shape shape,
                                               struct block *block) {
    return scan_shape(at, shape, block, scan_row_avx2);
}

#endif

const char *parse_quick_rows(const char *at, struct quick_shape shape, struct block *block) {
#ifdef __x86_64__
    if (block->cpu >= CPU_AVX2)
        return scan_shape_avx2(at, shape, block);
#endif
    return scan_shape(at, shape, block, scan_row);
}
