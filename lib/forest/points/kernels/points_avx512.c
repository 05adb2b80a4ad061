// Eight lanes in one register.
#include "base/cpu.h"
#include "forest/points/point_kernel.h"

#ifdef __x86_64__
#include <immintrin.h>

#define KERNEL_TARGET TARGET_AVX512

typedef __m512d lanes;

#define lanes_load _mm512_load_pd
#define lanes_store _mm512_store_pd
#define lanes_fill _mm512_set1_pd
#define lanes_add _mm512_add_pd
#define lanes_sub _mm512_sub_pd
#define lanes_mul _mm512_mul_pd
#define lanes_min _mm512_min_pd
#define lanes_max _mm512_max_pd
#define lanes_least _mm512_reduce_min_pd

KERNEL_TARGET static ALWAYS_INLINE unsigned lanes_at_most(lanes a, lanes b) {
    return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ);
}

KERNEL_TARGET static ALWAYS_INLINE lanes lanes_hide(lanes a, unsigned bits) {
    return _mm512_mask_mov_pd(a, (__mmask8)bits, lanes_fill(INFINITY));
}

KERNEL_TARGET static ALWAYS_INLINE unsigned lanes_labelled(const vertex_t *labels, vertex_t label) {
    return _mm256_cmpeq_epi32_mask(_mm256_load_si256((const void *)labels),
                                   _mm256_set1_epi32((int)label));
}

#include "forest/points/kernels/point_loops.h"

const struct point_kernel avx512_point_kernel = {find_nearest, scan_points};
#endif
