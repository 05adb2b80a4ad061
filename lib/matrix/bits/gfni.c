// A word holds a square of 8 x 8 bits, a row in each byte, and the instruction GF2P8AFFINEQB
// multiplies eight pairs of such squares at once. So both factors are repacked as matrices of
// squares, and those are multiplied classically: mkn / 4096 instructions, with no tables.
#include "matrix/bits/gfni.h"

#ifdef __x86_64__
#include "base/cpu.h"
#include "base/memory.h"
#include "base/threads.h"

#include <immintrin.h>

enum {
    SQUARE = 8, // rows and columns of a square, and squares in a vector
    // A tile's sums take 16 registers, which leaves enough for two steps of depth at a time.
    TILE_SQUARES = 4, // down
    TILE_WORDS = 4,   // across, each becoming a vector of squares
    TILE_BITS = TILE_SQUARES * SQUARE,
    PASS_SQUARES = 1024, // of depth: a panel of the right factor is then 256 kB, and stays cached
    BAND_TILES = 32,     // that a task takes past one panel
};

struct square_product {
    const struct matrix *a, *b;
    struct matrix *c;
    size_t depth, panels; // the first in squares, and even
    uint64_t *left;       // row after row of squares
    __m512i *right;       // panel after panel, each TILE_WORDS wide; every square is transposed
};

// Between a word from each of eight rows, and the eight squares that they make; either way.
TARGET_GFNI static inline __m512i transpose_bytes(__m512i words) {
    const __m512i down = _mm512_set1_epi64(0x3830282018100800);
    const long long next = 0x0101010101010101;
    const __m512i across =
        _mm512_set_epi64(7 * next, 6 * next, 5 * next, 4 * next, 3 * next, 2 * next, next, 0);
    return _mm512_permutexvar_epi8(_mm512_add_epi8(down, across), words);
}

// The squares of one word of the eight rows from `first_row` on, with zeros below the matrix.
TARGET_GFNI static inline __m512i load_squares(const struct matrix *matrix, size_t first_row,
                                               size_t word, bool upside_down) {
    uint64_t words[SQUARE] = {0};
    for (size_t row = 0; row < count_below(matrix->rows, first_row, SQUARE); row++)
        words[upside_down ? SQUARE - 1 - row : row] = matrix_words(matrix, first_row + row)[word];
    return transpose_bytes(_mm512_loadu_si512(words));
}

TARGET_GFNI static void pack_left(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct square_product *job = context;
    for (size_t row = begin; row < end; row++)
        for (size_t inner = 0; inner < job->depth; inner += SQUARE)
            _mm512_storeu_si512(job->left + row * job->depth + inner,
                                load_squares(job->a, row * SQUARE, inner / SQUARE, false));
}

// The instruction takes its right operand by columns, the last first. That is what it makes of the
// mirrored identity and a square that is upside down.
TARGET_GFNI static void pack_right(void *context, size_t begin, size_t end, unsigned worker) {
    (void)worker;
    const struct square_product *job = context;
    const __m512i mirrored_identity = _mm512_set1_epi64(0x0102040810204080);
    for (size_t inner = begin; inner < end; inner++)
        for (size_t word = 0; word < job->panels * TILE_WORDS; word++)
            job->right[(word / TILE_WORDS * job->depth + inner) * TILE_WORDS + word % TILE_WORDS] =
                _mm512_gf2p8affine_epi64_epi8(mirrored_identity,
                                              load_squares(job->b, inner * SQUARE, word, true), 0);
}

TARGET_GFNI static void add_squares(const struct matrix *matrix, size_t first_row, size_t word,
                                    __m512i squares) {
    uint64_t words[SQUARE];
    _mm512_storeu_si512(words, transpose_bytes(squares));
    for (size_t row = 0; row < count_below(matrix->rows, first_row, SQUARE); row++)
        matrix_words(matrix, first_row + row)[word] ^= words[row];
}

TARGET_GFNI static inline __m512i times(uint64_t left, __m512i right) {
    return _mm512_gf2p8affine_epi64_epi8(_mm512_set1_epi64((long long)left), right, 0);
}

TARGET_GFNI static void multiply_tile(const struct square_product *job, size_t tile, size_t panel,
                                      size_t begin, size_t end) {
    const size_t depth = job->depth;
    const uint64_t *left = job->left + tile * TILE_SQUARES * depth;
    const __m512i *right = job->right + panel * depth * TILE_WORDS;
    __m512i sums[TILE_SQUARES][TILE_WORDS] = {0};
    for (size_t inner = begin; inner < end; inner += 2) {
        const __m512i *upper = right + inner * TILE_WORDS, *lower = upper + TILE_WORDS;
        for (size_t row = 0; row < TILE_SQUARES; row++) {
            const uint64_t *pair = left + row * depth + inner;
            for (size_t word = 0; word < TILE_WORDS; word++)
                sums[row][word] ^= times(pair[0], upper[word]) ^ times(pair[1], lower[word]);
        }
    }
#pragma GCC unroll 16 // or the sums would live in memory
    for (size_t index = 0; index < TILE_SQUARES * TILE_WORDS; index++) {
        const size_t row = index / TILE_WORDS, word = index % TILE_WORDS;
        add_squares(job->c, tile * TILE_BITS + row * SQUARE, panel * TILE_WORDS + word,
                    sums[row][word]);
    }
}

// Neighbouring tasks take different rows, so that they write to different cache lines.
static void multiply_band(void *context, size_t index, unsigned worker) {
    (void)worker;
    const struct square_product *job = context;
    const size_t tiles = divide_up(job->c->rows, TILE_BITS), bands = divide_up(tiles, BAND_TILES);
    const size_t first = index % bands * BAND_TILES;
    for (size_t inner = 0; inner < job->depth; inner += PASS_SQUARES)
        for (size_t tile = first; tile < MIN(first + BAND_TILES, tiles); tile++)
            multiply_tile(job, tile, index / bands, inner, MIN(inner + PASS_SQUARES, job->depth));
}

enum status gfni_multiply(const struct matrix *a, const struct matrix *b, struct matrix *c) {
    struct square_product job = {.a = a, .b = b, .c = c};
    job.depth = word_count_for(a->columns) * SQUARE;
    job.panels = divide_up(word_count_for(b->columns), TILE_WORDS);
    const size_t tiles = divide_up(a->rows, TILE_BITS);
    struct pool pool = {0};
    job.left = pool_array(&pool, tiles * TILE_SQUARES * job.depth, sizeof *job.left);
    job.right = pool_array(&pool, job.panels * TILE_WORDS * job.depth, sizeof *job.right);
    const enum status status = pool.failed ? STATUS_NO_MEMORY : STATUS_OK;
    if (status == STATUS_OK) {
        parallel_ranges(tiles * TILE_SQUARES, BAND_TILES, pack_left, &job);
        parallel_ranges(job.depth, BAND_TILES, pack_right, &job);
        parallel_for(divide_up(tiles, BAND_TILES) * job.panels, multiply_band, &job);
    }
    pool_release(&pool);
    return status;
}
#endif
