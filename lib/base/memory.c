#include "base/memory.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

// Sanitizers watch only what malloc hands out.
#ifdef SANITIZED
#define SMALLEST_MAPPED SIZE_MAX
#else
#define SMALLEST_MAPPED ((size_t)1 << 19)
#endif

enum {
    ALIGNMENT = 64,
    HUGE_PAGE = 1 << 21,
    // Mapped blocks start at different offsets, or equal indexes would share a cache set.
    STAGGER_STEP = 17 * ALIGNMENT,
    STAGGER_COUNT = 16,
};

// Stands in the ALIGNMENT bytes before each block.
struct header {
    char *base;
    size_t mapped_bytes; // 0 for a block from the heap
    size_t bytes;
    void *older_in_pool;
};

static atomic_size_t mapped_total;
static atomic_uint mapped_blocks;

static struct header *header_of(void *block) {
    return (struct header *)((char *)block - ALIGNMENT);
}

size_t memory_limit(void) {
    size_t limit = SIZE_MAX / 2;
    const long pages = sysconf(_SC_PHYS_PAGES), page_size = sysconf(_SC_PAGESIZE);
    if (pages > 0 && page_size > 0)
        limit = (size_t)pages * (size_t)page_size;
    struct rlimit address_space;
    if (getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur < limit)
        limit = (size_t)address_space.rlim_cur;
    return limit;
}

static size_t whole_huge_pages(size_t bytes) {
    return divide_up(bytes, HUGE_PAGE) * HUGE_PAGE;
}

// Maps `length` bytes that start on a huge page.
static char *map_aligned(size_t length) {
    char *raw =
        mmap(NULL, length + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (raw == MAP_FAILED)
        return NULL;
    const size_t lead = -(uintptr_t)raw % HUGE_PAGE;
    if (lead)
        munmap(raw, lead);
    munmap(raw + lead + length, HUGE_PAGE - lead);
#ifdef MADV_HUGEPAGE
    madvise(raw + lead, length, MADV_HUGEPAGE);
#endif
    return raw + lead;
}

static bool within_limit(size_t more_bytes) {
    return atomic_load(&mapped_total) + more_bytes <= memory_limit();
}

static void *allocate_mapped(size_t bytes) {
    const size_t offset =
        ALIGNMENT + atomic_fetch_add(&mapped_blocks, 1) % STAGGER_COUNT * STAGGER_STEP;
    const size_t length = whole_huge_pages(offset + bytes);
    char *base = within_limit(length) ? map_aligned(length) : NULL;
    if (!base)
        return NULL;
    atomic_fetch_add(&mapped_total, length);
    *header_of(base + offset) = (struct header){base, length, bytes, NULL};
    return base + offset;
}

static void *allocate_on_heap(size_t bytes) {
    void *base = NULL;
    if (posix_memalign(&base, ALIGNMENT, ALIGNMENT + bytes) != 0)
        return NULL;
    *(struct header *)base = (struct header){base, 0, bytes, NULL};
    return (char *)base + ALIGNMENT;
}

static bool multiply_size(size_t count, size_t size, size_t *bytes) {
    return !__builtin_mul_overflow(count, size, bytes) && *bytes < SIZE_MAX / 4;
}

void *memory_array(size_t count, size_t size) {
    size_t bytes;
    if (!multiply_size(count, size, &bytes))
        return NULL;
    return bytes >= SMALLEST_MAPPED ? allocate_mapped(bytes) : allocate_on_heap(bytes);
}

void *memory_zeroed(size_t count, size_t size) {
    void *block = memory_array(count, size);
    if (block && !header_of(block)->mapped_bytes)
        memset(block, 0, count * size);
    return block;
}

void memory_free(void *block) {
    if (!block)
        return;
    const struct header header = *header_of(block);
    if (header.mapped_bytes) {
        munmap(header.base, header.mapped_bytes);
        atomic_fetch_sub(&mapped_total, header.mapped_bytes);
    } else {
        free(header.base);
    }
}

// Resizes a mapped block by moving its pages, not its bytes. NULL where the system cannot.
static void *remap(void *block, size_t bytes) {
    struct header header = *header_of(block);
    const size_t offset = (size_t)((char *)block - header.base);
    const size_t length = whole_huge_pages(offset + bytes);
    if (length < header.mapped_bytes) {
        munmap(header.base + length, header.mapped_bytes - length);
    } else if (length > header.mapped_bytes) {
#ifdef MREMAP_MAYMOVE
        if (!within_limit(length - header.mapped_bytes))
            return NULL;
        header.base = mremap(header.base, header.mapped_bytes, length, MREMAP_MAYMOVE);
        if (header.base == MAP_FAILED)
            return NULL;
#else
        return NULL;
#endif
    }
    atomic_fetch_add(&mapped_total, length - header.mapped_bytes);
    *header_of(header.base + offset) = (struct header){header.base, length, bytes, NULL};
    return header.base + offset;
}

void *memory_resize(void *block, size_t count, size_t size) {
    size_t bytes;
    if (!multiply_size(count, size, &bytes))
        return NULL;
    void *moved = block && header_of(block)->mapped_bytes ? remap(block, bytes) : NULL;
    if (moved)
        return moved;
    moved = memory_array(count, size);
    if (moved && block) {
        memcpy(moved, block, MIN(bytes, header_of(block)->bytes));
        memory_free(block);
    }
    return moved;
}

bool memory_reserve(void *array_address, size_t *room, size_t needed, size_t size) {
    if (needed <= *room)
        return true;
    const size_t grown = MAX(needed, *room + *room / 2 + 16);
    void *array;
    memcpy(&array, array_address, sizeof array);
    array = memory_resize(array, grown, size);
    if (!array)
        return false;
    memcpy(array_address, &array, sizeof array);
    *room = grown;
    return true;
}

static void *pool_add(struct pool *pool, void *block) {
    if (block) {
        header_of(block)->older_in_pool = pool->newest;
        pool->newest = block;
    } else {
        pool->failed = true;
    }
    return block;
}

void *pool_array(struct pool *pool, size_t count, size_t size) {
    return pool_add(pool, memory_array(count, size));
}

void *pool_zeroed(struct pool *pool, size_t count, size_t size) {
    return pool_add(pool, memory_zeroed(count, size));
}

void pool_release(struct pool *pool) {
    while (pool->newest) {
        void *block = pool->newest;
        pool->newest = header_of(block)->older_in_pool;
        memory_free(block);
    }
    pool->failed = false;
}
