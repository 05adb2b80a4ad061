// The kernel of portable.h in single precision.
#define SCALAR_BYTES 4
#include "matrix/kernels/portable.h"

#include "matrix/kernels/loops.h"

const struct dense_kernel portable_singles = {DENSE_LOOPS};
