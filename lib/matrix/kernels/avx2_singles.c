// The kernel of avx2.h in single precision.
#include "matrix/kernel.h"

#ifdef __x86_64__
#define SCALAR_BYTES 4
#include "matrix/kernels/avx2.h"

#include "matrix/kernels/loops.h"

const struct dense_kernel avx2_singles = {DENSE_LOOPS};
#endif
