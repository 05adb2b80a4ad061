// What the families of workloads share. Vertices are numbered from 0 here, and printed from 1.
#ifndef EDGEKIT_BENCH_FAMILIES_H
#define EDGEKIT_BENCH_FAMILIES_H

#include "base/random.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

struct family {
    const char *name; // NULL ends a list
    void (*write)(long size, long parameter);
};

extern const struct family plain_families[], hard_families[], array_families[];

extern struct random generator;
extern long max_weight;

long below(long bound);
long between(long least, long most);
double uniform(void);

// Neither prints a loop. The second draws a weight up to max_weight, or gives none if that is 0.
void weighted_edge(long u, long v, long weight);
void edge(long u, long v);

// The caller frees these: zeros, and a random order of 0 to count - 1.
long *numbers(long count);
long *shuffled(long count);

#endif
