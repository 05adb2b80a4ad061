// Eight lanes in two registers.
#include "base/cpu.h"
#include "forest/points/point_kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define KERNEL_TARGET TARGET_AVX2

typedef struct {
    __m256d low, high;
} lanes;

#define LANEWISE(name, operation)                                                                  \
    KERNEL_TARGET static ALWAYS_INLINE lanes name(lanes a, lanes b) {                              \
        return (lanes){operation(a.low, b.low), operation(a.high, b.high)};                        \
    }

LANEWISE(lanes_add, _mm256_add_pd)
LANEWISE(lanes_sub, _mm256_sub_pd)
LANEWISE(lanes_mul, _mm256_mul_pd)
LANEWISE(lanes_min, _mm256_min_pd)
LANEWISE(lanes_max, _mm256_max_pd)

KERNEL_TARGET static ALWAYS_INLINE lanes lanes_load(const double *values) {
    return (lanes){_mm256_load_pd(values), _mm256_load_pd(values + 4)};
}

KERNEL_TARGET static ALWAYS_INLINE void lanes_store(double *values, lanes a) {
    _mm256_store_pd(values, a.low);
    _mm256_store_pd(values + 4, a.high);
}

KERNEL_TARGET static ALWAYS_INLINE lanes lanes_fill(double value) {
    return (lanes){_mm256_set1_pd(value), _mm256_set1_pd(value)};
}

KERNEL_TARGET static ALWAYS_INLINE unsigned lanes_at_most(lanes a, lanes b) {
    return (unsigned)(_mm256_movemask_pd(_mm256_cmp_pd(a.low, b.low, _CMP_LE_OQ)) |
                      _mm256_movemask_pd(_mm256_cmp_pd(a.high, b.high, _CMP_LE_OQ)) << 4);
}

// A blend looks at the sign, so each lane's bit is shifted there.
KERNEL_TARGET static ALWAYS_INLINE lanes lanes_hide(lanes a, unsigned bits) {
    const __m256i all = _mm256_set1_epi64x(bits);
    const __m256i low = _mm256_sllv_epi64(all, _mm256_setr_epi64x(63, 62, 61, 60));
    const __m256i high = _mm256_sllv_epi64(all, _mm256_setr_epi64x(59, 58, 57, 56));
    const __m256d far = _mm256_set1_pd(INFINITY);
    return (lanes){_mm256_blendv_pd(a.low, far, _mm256_castsi256_pd(low)),
                   _mm256_blendv_pd(a.high, far, _mm256_castsi256_pd(high))};
}

KERNEL_TARGET static ALWAYS_INLINE double lanes_least(lanes a) {
    const __m256d four = _mm256_min_pd(a.low, a.high);
    const __m128d two = _mm_min_pd(_mm256_castpd256_pd128(four), _mm256_extractf128_pd(four, 1));
    return _mm_cvtsd_f64(_mm_min_sd(two, _mm_unpackhi_pd(two, two)));
}

KERNEL_TARGET static ALWAYS_INLINE unsigned lanes_labelled(const vertex_t *labels, vertex_t label) {
    const __m256i equal =
        _mm256_cmpeq_epi32(_mm256_load_si256((const void *)labels), _mm256_set1_epi32((int)label));
    return (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(equal));
}

#include "forest/points/kernels/point_loops.h"

const struct point_kernel avx2_point_kernel = {find_nearest, scan_points};
#endif
