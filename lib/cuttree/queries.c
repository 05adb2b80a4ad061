// Joining the tree's edges from the heaviest down, and each time putting one row of vertices after
// the other, leaves the lightest edge of any path as the latest gap between its ends. A sparse
// table over blocks of gaps finds that. Building costs a sort, and the index takes linear memory.
#include "cuttree/queries.h"

#include "base/union_find.h"
#include "cuttree/ranking.h"

enum {
    BLOCK = 32
};

struct row_place {
    uint32_t position;
    uint32_t before, after; // the greatest gap on each side of it, within its block
};

struct row_entry {
    vertex_t next, last; // the second only at the root of a set, which is also first in its row
    uint32_t gap;
};

static void join_rows(const struct cut_tree *tree, const uint32_t *order, uint32_t *sets,
                      struct row_entry *row, struct cut_index *index) {
    sets_reset(sets, tree->vertex_count);
    for (vertex_t v = 0; v < tree->vertex_count; v++)
        row[v] = (struct row_entry){NO_VERTEX, v, 0};
    uint32_t gap = 0;
    for (uint32_t rank = 0; rank < tree->edge_count; rank++) {
        const struct vertex_pair ends = tree->ends[order[rank]];
        const vertex_t from = sets_find(sets, ends.from), to = sets_find(sets, ends.to);
        const vertex_t first = MIN(from, to), second = MAX(from, to);
        sets_join(sets, first, second);
        row[row[first].last].next = second;
        gap += rank > 0 && tree->weights[order[rank]] != index->weights[gap];
        index->weights[gap] = tree->weights[order[rank]];
        row[row[first].last].gap = gap;
        row[first].last = row[second].last;
    }
}

static void place_vertices(const struct row_entry *row, vertex_t vertex_count,
                           struct cut_index *index) {
    vertex_t v = 0;
    for (vertex_t first = 0; first < vertex_count; first += BLOCK) {
        const vertex_t count = MIN(vertex_count - first, (vertex_t)BLOCK);
        vertex_t members[BLOCK];
        for (uint32_t i = 0, before = 0; i < count; i++, v = row[v].next) {
            members[i] = v;
            index->places[v] = (struct row_place){first + i, before, 0};
            index->gaps[first + i] = row[v].gap;
            before = MAX(before, row[v].gap);
        }
        for (uint32_t i = count, after = 0; i-- > 0;)
            index->places[members[i]].after = after = MAX(after, index->gaps[first + i]);
    }
}

static enum status line_up(const struct cut_tree *tree, struct cut_index *index) {
    struct pool pool = {0};
    uint32_t *order = pool_array(&pool, tree->edge_count, sizeof *order);
    uint32_t *sets = pool_array(&pool, tree->vertex_count, sizeof *sets);
    struct row_entry *row = pool_array(&pool, tree->vertex_count, sizeof *row);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : rank_tree_edges(tree, order);
    if (status == STATUS_OK) {
        join_rows(tree, order, sets, row, index);
        place_vertices(row, tree->vertex_count, index);
    }
    pool_release(&pool);
    return status;
}

static uint32_t greatest(const uint32_t *gaps, size_t begin, size_t end) {
    uint32_t most = 0;
    for (size_t at = begin; at < end; at++)
        most = MAX(most, gaps[at]);
    return most;
}

static void fill_blocks(struct cut_index *index) {
    const size_t count = index->block_count;
    uint32_t *level = index->blocks;
    for (size_t block = 0; block < count; block++)
        level[block] = greatest(index->gaps, block * BLOCK, (block + 1) * BLOCK);
    for (size_t half = 1; 2 * half <= count; half *= 2, level += count)
        for (size_t block = 0; block + 2 * half <= count; block++)
            level[count + block] = MAX(level[block], level[block + half]);
}

enum status cut_index_build(const struct cut_tree *tree, struct cut_index *index) {
    *index = (struct cut_index){.block_count = tree->edge_count / BLOCK};
    struct pool *pool = &index->pool;
    index->places = pool_array(pool, tree->vertex_count, sizeof *index->places);
    index->gaps = pool_array(pool, tree->vertex_count, sizeof *index->gaps);
    index->weights = pool_array(pool, tree->edge_count, sizeof *index->weights);
    index->blocks = pool_array(pool, index->block_count * bit_length(index->block_count),
                               sizeof *index->blocks);
    const enum status status = pool->failed ? STATUS_NO_MEMORY : line_up(tree, index);
    if (status == STATUS_OK)
        fill_blocks(index);
    else
        cut_index_free(index);
    return status;
}

void cut_index_free(struct cut_index *index) {
    pool_release(&index->pool);
}

amount_t cut_index_between(const struct cut_index *index, vertex_t one, vertex_t other) {
    const bool in_order = index->places[one].position < index->places[other].position;
    const struct row_place left = index->places[in_order ? one : other];
    const struct row_place right = index->places[in_order ? other : one];
    const size_t first_block = left.position / BLOCK + 1, end_block = right.position / BLOCK;
    if (first_block > end_block)
        return index->weights[greatest(index->gaps, left.position, right.position)];
    uint32_t gap = MAX(left.after, right.before);
    if (first_block < end_block) {
        const unsigned height = bit_length((end_block - first_block) / 2);
        const uint32_t *level = index->blocks + height * index->block_count;
        gap = MAX(gap, MAX(level[first_block], level[end_block - ((size_t)1 << height)]));
    }
    return index->weights[gap];
}

// The least integer that reaches `least` when multiplied by 10^exponent, or one above every cut.
static amount_t least_weight(struct decimal least, int exponent) {
    const amount_t beyond = (amount_t)(~(uint128)0 >> 1);
    const int shift = least.exponent - exponent;
    if (least.digits <= 0)
        return 0;
    if (shift < 0)
        return (least.digits - 1) / power_of_ten(MIN(-shift, MAX_POWER_OF_TEN)) + 1;
    if (shift > MAX_POWER_OF_TEN || least.digits > beyond / power_of_ten(shift))
        return beyond;
    return least.digits * power_of_ten(shift);
}

void cut_tree_clusters(const struct cut_tree *tree, struct unit unit, struct decimal least,
                       vertex_t *cluster) {
    const amount_t threshold = least_weight(least, unit.exponent);
    sets_reset(cluster, tree->vertex_count);
    for (size_t edge = 0; edge < tree->edge_count; edge++)
        if (tree->weights[edge] >= threshold || is_infinite(unit, tree->weights[edge]))
            sets_join(cluster, tree->ends[edge].from, tree->ends[edge].to);
    sets_number(cluster, tree->vertex_count);
}
