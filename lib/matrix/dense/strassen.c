// Strassen, "Gaussian elimination is not optimal" (1969): 7 products and 18 sums of quadrants.
// Down to single entries, n = 2^k takes 7^(k+1) - 6n^2 operations.
//
//     m1 = (a12 - a22) (b21 + b22)    m5 = a11 (b12 - b22)    c11 = m1 + m2 - m4 + m6
//     m2 = (a11 + a22) (b11 + b22)    m6 = a22 (b21 - b11)    c12 = m4 + m5
//     m3 = (a11 - a21) (b11 + b12)    m7 = (a21 + a22) b11    c21 = m6 + m7
//     m4 = (a11 + a12) b22                                    c22 = m2 - m3 + m5 - m7
#include "matrix/dense/level_schedule.h"

static const struct schedule_step steps[] = {
    {LEFT, A11, PLUS, A22},        {RIGHT, B11, PLUS, B22},
    {C11, LEFT, TIMES, RIGHT},                              // m2
    {LEFT, A21, PLUS, A22},        {C21, LEFT, TIMES, B11}, // m7
    {C22, C11, MINUS, C21},        {LEFT, A11, PLUS, A12},
    {C12, LEFT, TIMES, B22}, // m4
    {C11, C11, MINUS, C12},        {RIGHT, B12, MINUS, B22},
    {PRODUCT, A11, TIMES, RIGHT}, // m5
    {C12, C12, PLUS, PRODUCT},     {C22, C22, PLUS, PRODUCT},
    {RIGHT, B21, MINUS, B11},      {PRODUCT, A22, TIMES, RIGHT}, // m6
    {C11, C11, PLUS, PRODUCT},     {C21, C21, PLUS, PRODUCT},
    {LEFT, A12, MINUS, A22},       {RIGHT, B21, PLUS, B22},
    {PRODUCT, LEFT, TIMES, RIGHT}, // m1
    {C11, C11, PLUS, PRODUCT},     {LEFT, A11, MINUS, A21},
    {RIGHT, B11, PLUS, B12},       {PRODUCT, LEFT, TIMES, RIGHT}, // m3
    {C22, C22, MINUS, PRODUCT},
};

const struct schedule strassen_schedule = {steps, COUNT_OF(steps), .growth_bits = 1};
