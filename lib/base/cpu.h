// Which instruction set the kernels may use, and the cache that they have, found at run time.
#ifndef EDGEKIT_BASE_CPU_H
#define EDGEKIT_BASE_CPU_H

#include <stdbool.h>
#include <stddef.h>

enum cpu_level {
    CPU_PORTABLE,
    CPU_AVX2,   // with FMA, BMI2 and POPCNT
    CPU_AVX512, // F, DQ, BW and VL
};

#ifdef __x86_64__
#define TARGET_AVX2 __attribute__((target("avx2,fma,bmi,bmi2,popcnt")))
#define TARGET_AVX512                                                                              \
    __attribute__((target("avx512f,avx512dq,avx512bw,avx512vl,avx2,fma,bmi,bmi2,popcnt")))
#define TARGET_GFNI __attribute__((target("gfni,avx512vbmi,avx512f,avx512bw")))
#endif

// The best that this CPU has, capped by EDGEKIT_CPU=portable|avx2|avx512. It reads the
// environment on each call, so ask once for each job.
enum cpu_level cpu_level(void);

// Whether the level is CPU_AVX512, and TARGET_GFNI may be used too.
bool cpu_has_gfni(void);

// A common size, where the system does not tell.
size_t cpu_second_level_cache_bytes(void);

#endif
