#include "base/cpu.h"

#include <stdlib.h>
#include <string.h>

static enum cpu_level hardware_level(void) {
#ifdef __x86_64__
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") ||
        !__builtin_cpu_supports("bmi2"))
        return CPU_PORTABLE;
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl"))
        return CPU_AVX512;
    return CPU_AVX2;
#else
    return CPU_PORTABLE;
#endif
}

enum cpu_level cpu_level(void) {
    const enum cpu_level level = hardware_level();
    const char *cap = getenv("EDGEKIT_CPU");
    if (cap && strcmp(cap, "portable") == 0)
        return CPU_PORTABLE;
    if (cap && strcmp(cap, "avx2") == 0 && level > CPU_AVX2)
        return CPU_AVX2;
    return level;
}
