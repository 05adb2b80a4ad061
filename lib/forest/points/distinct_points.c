#include "forest/points/distinct_points.h"

#include "base/random.h"

#include <math.h>
#include <string.h>

enum {
    // A sample of k sqrt(n) points holds about k^2 / 2 equal pairs if each point has one copy. So
    // this many notice it when a tenth of the points are copies. Fewer cost the searches little.
    SAMPLE_PER_ROOT = 8,
    PREFETCH_POINTS = 16,
};

// An open-addressed hash table of the first point at each place.
struct place_table {
    const struct point_set *points;
    vertex_t *slots;
    size_t mask;
};

static enum status table_create(struct place_table *table, const struct point_set *points,
                                size_t count) {
    const size_t size = (size_t)2 << bit_length(count);
    *table = (struct place_table){points, memory_array(size, sizeof *table->slots), size - 1};
    if (!table->slots)
        return STATUS_NO_MEMORY;
    memset(table->slots, 0xff, size * sizeof *table->slots);
    return STATUS_OK;
}

static size_t home_slot(const struct place_table *table, vertex_t point) {
    uint64_t hash = 0, bits;
    for (size_t axis = 0; axis < table->points->dimensions; axis++) {
        const double coordinate = point_at(table->points, point)[axis] + 0.0; // makes -0 into 0
        memcpy(&bits, &coordinate, sizeof bits);
        hash = mix_bits(hash + bits + axis);
    }
    return hash & table->mask;
}

static bool are_equal(const struct point_set *points, vertex_t a, vertex_t b) {
    for (size_t axis = 0; axis < points->dimensions; axis++)
        if (point_at(points, a)[axis] != point_at(points, b)[axis])
            return false;
    return true;
}

// The point entered first at this one's place, which may be itself.
static vertex_t enter_point(struct place_table *table, vertex_t point) {
    size_t slot = home_slot(table, point);
    for (; table->slots[slot] != NO_VERTEX; slot = (slot + 1) & table->mask)
        if (are_equal(table->points, table->slots[slot], point))
            return table->slots[slot];
    return table->slots[slot] = point;
}

static enum status sample_has_copies(const struct point_set *points, bool *has_copies) {
    const size_t count = (size_t)(SAMPLE_PER_ROOT * sqrt(points->count));
    struct place_table table;
    TRY(table_create(&table, points, count));
    struct random random = random_stream(0, 0);
    *has_copies = false;
    for (size_t drawn = 0; drawn < count && !*has_copies; drawn++) {
        const vertex_t point = (vertex_t)random_below(&random, points->count);
        *has_copies = enter_point(&table, point) != point;
    }
    memory_free(table.slots);
    return STATUS_OK;
}

enum status find_distinct_points(const struct point_set *all, struct pool *pool,
                                 struct distinct_points *distinct, struct vertex_pair *edges) {
    *distinct = (struct distinct_points){*all, NULL};
    bool has_copies;
    TRY(sample_has_copies(all, &has_copies));
    if (!has_copies)
        return STATUS_OK;
    const size_t point_bytes = all->dimensions * sizeof *all->coordinates;
    struct point_set *kept = &distinct->points;
    kept->count = 0;
    kept->coordinates = pool_array(pool, all->count, point_bytes);
    distinct->numbers = pool_array(pool, all->count, sizeof *distinct->numbers);
    if (pool->failed)
        return STATUS_NO_MEMORY;
    struct place_table table;
    TRY(table_create(&table, all, all->count));
    for (vertex_t point = 0; point < all->count; point++) {
        if (point + PREFETCH_POINTS < all->count)
            __builtin_prefetch(&table.slots[home_slot(&table, point + PREFETCH_POINTS)]);
        const vertex_t first = enter_point(&table, point);
        if (first != point) {
            *edges++ = (struct vertex_pair){first, point};
            continue;
        }
        memcpy(kept->coordinates + kept->count * all->dimensions, point_at(all, point),
               point_bytes);
        distinct->numbers[kept->count++] = point;
    }
    memory_free(table.slots);
    return STATUS_OK;
}
