// The table of formats, and how an input's format is recognised.
#ifndef EDGEKIT_IO_DETECT_H
#define EDGEKIT_IO_DETECT_H

#include "io/reading.h"

enum verdict {
    VERDICT_NO,
    VERDICT_POSSIBLE,
    VERDICT_SURE,
};

// What every recogniser is shown. It may peek further into the source, but skips nothing.
struct opening {
    struct source *source;
    // The first line that is neither blank nor a # or % comment, trimmed.
    size_t first_offset, first_length;
    uint64_t first_number;
};

enum status find_opening(struct source *source, struct opening *opening);

static inline struct text opening_line(const struct opening *opening) {
    return (struct text){opening->source->bytes + opening->first_offset, opening->first_length};
}

// What came of trying a format that was only possible.
struct attempt {
    bool was_read;
    struct problem near_miss; // to be reported if the input is no edge list either
};

enum {
    START_BYTES = 1 << 16
};

struct format_entry {
    const char *title; // for messages
    // A format is known by one of these three, or else by -f alone.
    const char *telltale; // how the first line starts
    enum status (*recognise)(const struct opening *opening, enum verdict *verdict);
    // For a format that may be one huge line: it is asked first, with a look-ahead of START_BYTES.
    bool (*starts_as)(struct source *source);
    enum status (*read)(struct reading *reading);
    // After VERDICT_POSSIBLE: reads the input if all of it fits, and otherwise skips nothing.
    enum status (*confirm)(struct reading *reading, struct attempt *attempt);
    const char *advice; // what to do instead, for a format that is only named and has no `read`
    bool takes_ends, takes_bipartite;
};

#define DECLARE_ENTRY(constant, name, entry) extern const struct format_entry entry;
EACH_FORMAT(DECLARE_ENTRY)
#undef DECLARE_ENTRY

// The formats that are only named. An entry without a title ends them.
extern const struct format_entry foreign_formats[];

// NULL for FORMAT_AUTO and FORMAT_DENSE.
const struct format_entry *entry_of_format(enum format format);

enum {
    MOST_CANDIDATES = 16
};

struct candidate {
    enum format format; // FORMAT_AUTO for one that is only named
    const struct format_entry *entry;
};

struct recognition {
    enum format sure; // FORMAT_EDGES, the last resort, if no format is
    struct candidate possible[MOST_CANDIDATES];
    size_t possible_count;
};

// Asks each format, skipping nothing. Fails if the input is surely in one that is only named.
enum status recognise_format(struct source *source, struct recognition *recognition);

// Whether rows that start so would be taken for sure for another format. Allocates nothing.
bool passes_for_other_format(struct text start);

#endif
