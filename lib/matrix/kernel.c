#include "matrix/kernel.h"

#include "base/cpu.h"

struct kernel kernel_for_cpu(void) {
    struct kernel kernel = portable_kernel;
#ifdef __x86_64__
    const enum cpu_level level = cpu_level();
    if (level != CPU_PORTABLE)
        kernel = level == CPU_AVX512 ? avx512_kernel : avx2_kernel;
#endif
    kernel.cache_bytes = cpu_second_level_cache_bytes();
    kernel.has_gfni = cpu_has_gfni();
    return kernel;
}
