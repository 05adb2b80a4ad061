// Winograd's form of Strassen's recursion (1971): 7 products and 15 sums of quadrants. It shares
// partial sums, so its factors grow twice as fast, and so does its rounding error.
//
//     s1 = a21 + a22    t1 = b12 - b11    p1 = a11 b11    p5 = s1 t1    c11 = p1 + p2
//     s2 = s1 - a11     t2 = b22 - t1     p2 = a12 b21    p6 = s2 t2    c12 = p1 + p6 + p5 + p3
//     s3 = a11 - a21    t3 = b22 - b12    p3 = s4 b22     p7 = s3 t3    c21 = p1 + p6 + p7 - p4
//     s4 = a12 - s2     t4 = t2 - b21     p4 = a22 t4                   c22 = p1 + p6 + p7 + p5
#include "matrix/dense/level_schedule.h"

static const struct schedule_step steps[] = {
    {LEFT, A11, MINUS, A21},    // s3
    {RIGHT, B22, MINUS, B12},   // t3
    {C21, LEFT, TIMES, RIGHT},  // p7
    {LEFT, A21, PLUS, A22},     // s1
    {RIGHT, B12, MINUS, B11},   // t1
    {C22, LEFT, TIMES, RIGHT},  // p5
    {LEFT, LEFT, MINUS, A11},   // s2
    {RIGHT, B22, MINUS, RIGHT}, // t2
    {C12, LEFT, TIMES, RIGHT},  // p6
    {LEFT, A12, MINUS, LEFT},   // s4
    {C11, LEFT, TIMES, B22},    // p3
    {PRODUCT, A11, TIMES, B11}, // p1
    {C12, PRODUCT, PLUS, C12},  // p1 + p6
    {C21, C12, PLUS, C21},      // p1 + p6 + p7
    {C12, C12, PLUS, C22},      // p1 + p6 + p5
    {C22, C21, PLUS, C22},      // c22
    {C12, C12, PLUS, C11},      // c12
    {RIGHT, RIGHT, MINUS, B21}, // t4
    {C11, A22, TIMES, RIGHT},   // p4
    {C21, C21, MINUS, C11},     // c21
    {C11, A12, TIMES, B21},     // p2
    {C11, PRODUCT, PLUS, C11},  // c11
};

const struct schedule winograd_schedule = {steps, COUNT_OF(steps), .growth_bits = 2};
