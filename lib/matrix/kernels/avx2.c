// The kernel of avx2.h in doubles, with its loops over integers and bits.
#include "matrix/kernel.h"

#ifdef __x86_64__
#define SCALAR_BYTES 8
#include "matrix/kernels/avx2.h"

#include "matrix/kernels/word_loops.h"

static const struct dense_kernel doubles = {DENSE_LOOPS};
const struct kernel avx2_kernel = {"avx2", &doubles, &avx2_singles, WORD_LOOPS};
#endif
