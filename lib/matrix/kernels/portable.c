// The kernel of portable.h in doubles, with its loops over integers and bits.
#define SCALAR_BYTES 8
#include "matrix/kernels/portable.h"

#include "matrix/kernels/word_loops.h"

static const struct dense_kernel doubles = {DENSE_LOOPS};
const struct kernel portable_kernel = {"portable", &doubles, &portable_singles, WORD_LOOPS};
