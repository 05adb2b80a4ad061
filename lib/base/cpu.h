// Which instruction set the kernels may use, decided at run time.
#ifndef EDGEKIT_BASE_CPU_H
#define EDGEKIT_BASE_CPU_H

enum cpu_level {
    CPU_PORTABLE,
    CPU_AVX2,   // with FMA, BMI2 and POPCNT
    CPU_AVX512, // F, DQ, BW and VL
};

#ifdef __x86_64__
#define TARGET_AVX2 __attribute__((target("avx2,fma,bmi,bmi2,popcnt")))
#define TARGET_AVX512                                                                              \
    __attribute__((target("avx512f,avx512dq,avx512bw,avx512vl,avx2,fma,bmi,bmi2,popcnt")))
#endif

// The best that this CPU has, capped by EDGEKIT_CPU=portable|avx2|avx512. It reads the
// environment on each call, so ask once for each job.
enum cpu_level cpu_level(void);

#endif
