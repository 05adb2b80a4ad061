#include "matrix/kernel.h"

#include "base/cpu.h"

const struct kernel *kernel_for_cpu(void) {
#ifdef __x86_64__
    const enum cpu_level level = cpu_level();
    if (level == CPU_AVX512)
        return &avx512_kernel;
    if (level == CPU_AVX2)
        return &avx2_kernel;
#endif
    return &portable_kernel;
}
