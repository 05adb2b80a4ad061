// Parses a format of lines on all threads. Each worker takes the next block of whole lines, parses
// it alone, and then takes two turns in input order: to name the vertices, and to hand the edges
// over.
#ifndef EDGEKIT_IO_LINES_BLOCKS_H
#define EDGEKIT_IO_LINES_BLOCKS_H

#include "base/cpu.h"
#include "io/reading.h"

// Lines of some kind that a format wants to tell about afterwards.
struct tally {
    uint64_t count, first_line;
};

enum {
    TALLY_KINDS = 12
};

struct block {
    char *begin, *end; // whole lines, the last with its LF, and then SOURCE_PADDING bytes
    uint64_t line;     // of the row being parsed, from 1 within the block
    struct problem problem;
    struct edge_list edges; // with room for all that the lines can hold
    bool has_exponents, has_rounded_weights;
    struct name_key *keys;
    size_t key_count, key_room;
    struct vertex_list sources, sinks;
    struct tally tallies[TALLY_KINDS];
    size_t text_room;
    enum cpu_level cpu;
    // For --keep: a copy of the text, which parsing may change, and each edge's row in it.
    char *original;
    struct text *rows;
    size_t original_room, row_count, row_room;
    // For a format whose rows are no edges: an array that it grows, and `settle` reads.
    void *records;
    size_t record_count, record_room;
};

struct line_format {
    void *context;
    // Runs on any thread, and must leave `line` one past the block's last line.
    enum status (*parse)(const void *context, struct block *block);
    // Runs in input order before the edges are handed over. May be NULL.
    enum status (*settle)(void *context, struct block *block);
    // The length of the whole rows among `lines`. NULL where a row is always one line.
    size_t (*whole_rows)(const void *context, struct text lines);
    size_t least_bytes_per_edge;
    bool has_tokens;           // the ends are tokens of io/names/names.h, not yet vertices
    struct names *token_names; // resolves them; NULL for the graph's own names
    bool has_weights;
    bool keeps_rows;                   // the parser calls block_keep_rows
    struct tally tallies[TALLY_KINDS]; // of the whole input, once it is read
};

// Reads from the source's present line to its end.
enum status read_blocks(struct reading *reading, struct line_format *format);

static inline struct line_report block_report(struct block *block) {
    return (struct line_report){&block->problem, block->line, &block->has_rounded_weights};
}

static inline void block_add(struct block *block, struct vertex_pair ends, struct decimal weight) {
    const size_t at = block->edges.count++;
    block->edges.ends[at] = ends;
    block->edges.digits[at] = weight.digits;
    block->edges.exponents[at] = weight.exponent;
    block->has_exponents |= weight.exponent != 0;
}

static inline void block_tally(struct block *block, size_t kind) {
    if (block->tallies[kind].count++ == 0)
        block->tallies[kind].first_line = block->line;
}

// Records that the edges added since the last call came from this text: a lone one from all of it,
// and several from a line each.
void block_keep_rows(struct block *block, struct text text);

// The token of a name that lies in the block.
enum status block_token(struct block *block, struct text name, uint32_t *token);

#endif
