#include "base/cpu.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    COMMON_CACHE_BYTES = 1 << 19
};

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

bool cpu_has_gfni(void) {
#ifdef __x86_64__
    return cpu_level() == CPU_AVX512 && __builtin_cpu_supports("gfni") &&
           __builtin_cpu_supports("avx512vbmi");
#else
    return false;
#endif
}

size_t cpu_second_level_cache_bytes(void) {
#ifdef _SC_LEVEL2_CACHE_SIZE
    const long bytes = sysconf(_SC_LEVEL2_CACHE_SIZE);
    if (bytes > 0)
        return (size_t)bytes;
#endif
    return COMMON_CACHE_BYTES;
}
