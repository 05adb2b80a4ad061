// The input of every peer. They all get the same quick reader, so that a race measures the library
// and not its parser. Compiles as C and as C++.
#ifndef EDGEKIT_BENCH_INPUT_H
#define EDGEKIT_BENCH_INPUT_H

#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

struct edge {
    int from, to;
    long weight;
};

struct edges {
    int vertex_count;
    size_t count;
    struct edge *items;
};

static inline const char *map_file(const char *path, size_t *length) {
    struct stat status;
    const int file = open(path, O_RDONLY);
    if (file < 0 || fstat(file, &status) != 0) {
        perror(path);
        exit(1);
    }
    *length = status.st_size;
    return (const char *)mmap(NULL, *length, PROT_READ, MAP_PRIVATE | MAP_POPULATE, file, 0);
}

static inline struct edges read_edges(const char *path) {
    size_t length;
    const char *at = map_file(path, &length), *end = at + length;
    struct edges edges = {0, 0, (struct edge *)malloc((length / 4 + 1) * sizeof(struct edge))};
    for (; at < end; at++) {
        long fields[3] = {0, 0, 1};
        for (int i = 0; i < 3 && *at != '\n'; i++)
            for (at += i > 0, fields[i] = 0; *at >= '0'; at++)
                fields[i] = 10 * fields[i] + (*at - '0');
        const struct edge edge = {(int)fields[0] - 1, (int)fields[1] - 1, fields[2]};
        const int higher = edge.from > edge.to ? edge.from : edge.to;
        edges.vertex_count = higher < edges.vertex_count ? edges.vertex_count : higher + 1;
        edges.items[edges.count++] = edge;
    }
    return edges;
}

enum {
    NPY_HEADER_BYTES = 128
};

// The entries of a square .npy file from generate.c.
static inline const void *read_matrix(const char *path, long *n) {
    size_t length;
    const char *file = map_file(path, &length);
    *n = lround(sqrt((double)(length - NPY_HEADER_BYTES) / 8));
    return file + NPY_HEADER_BYTES;
}

static inline void *new_matrix(long n) {
    const size_t huge_page = 1 << 21, bytes = (8 * n * n / huge_page + 1) * huge_page;
    void *entries = aligned_alloc(huge_page, bytes);
    madvise(entries, bytes, MADV_HUGEPAGE);
    return entries;
}

// With the header of `operand`, which read_matrix gave.
static inline void write_matrix(const void *operand, void *entries, long n) {
    fwrite((const char *)operand - NPY_HEADER_BYTES, 1, NPY_HEADER_BYTES, stdout);
    fwrite(entries, 8, n * n, stdout);
    free(entries);
}

#endif
