#include "forest/points/point_kernel.h"

#include "base/cpu.h"

const struct point_kernel *point_kernel_for_cpu(void) {
#ifdef __x86_64__
    const enum cpu_level level = cpu_level();
    if (level != CPU_PORTABLE)
        return level == CPU_AVX512 ? &avx512_point_kernel : &avx2_point_kernel;
#endif
    return &portable_point_kernel;
}
