// Usage: generate FAMILY SIZE PARAMETER MAX_WEIGHT SEED
// Writes a workload. Graphs are `U V W` lines over the vertices 1 to n, or `U V` where MAX_WEIGHT
// is 0 and the family has no weights of its own. The flow families run from 1 to 2.
#include "families.h"

#include <string.h>

struct random generator;
long max_weight;

long below(long bound) {
    return (long)random_below(&generator, bound);
}

long between(long least, long most) {
    return least + below(most - least + 1);
}

double uniform(void) {
    return random_unit(&generator);
}

void weighted_edge(long u, long v, long weight) {
    if (u != v)
        printf("%ld %ld %ld\n", u + 1, v + 1, weight);
}

void edge(long u, long v) {
    if (u != v && max_weight > 0)
        weighted_edge(u, v, between(1, max_weight));
    else if (u != v)
        printf("%ld %ld\n", u + 1, v + 1);
}

long *numbers(long count) {
    long *array = calloc(count + 1, sizeof *array);
    if (!array)
        abort();
    return array;
}

long *shuffled(long count) {
    long *order = numbers(count);
    for (long i = 0; i < count; i++) {
        const long other = below(i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    return order;
}

int main(int argc, char **argv) {
    const struct family *const lists[] = {plain_families, hard_families, array_families};
    for (size_t list = 0; argc == 6 && list < COUNT_OF(lists); list++)
        for (const struct family *family = lists[list]; family->name; family++)
            if (strcmp(argv[1], family->name) == 0) {
                max_weight = strtol(argv[4], NULL, 10);
                generator = random_stream(strtoull(argv[5], NULL, 10), 0);
                family->write(strtol(argv[2], NULL, 10), strtol(argv[3], NULL, 10));
                return fclose(stdout) != 0;
            }
    fputs("usage: generate FAMILY SIZE PARAMETER MAX_WEIGHT SEED\n", stderr);
    return 2;
}
