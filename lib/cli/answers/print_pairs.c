#include "cli/answers/print_pairs.h"

#include "cli/answers/print_sides.h"

enum {
    PAIRS_PER_TASK = 1 << 13,
    PAIRS_PER_FETCH = 64,
};

struct pair_job {
    const struct pair_report *report;
    struct edge_writer writer;
    uint64_t count;
    vertex_t vertex_count;
};

// Values and names are fetched ahead of the writing, so that their cache misses overlap.
static void write_listed_pairs(void *context, size_t task, unsigned worker, struct buffer *buffer) {
    (void)worker;
    const struct pair_job *job = context;
    const struct pair_report *report = job->report;
    const size_t end = MIN((task + 1) * PAIRS_PER_TASK, job->count);
    for (size_t first = task * PAIRS_PER_TASK; first < end; first += PAIRS_PER_FETCH) {
        const struct vertex_pair *pairs = report->pairs->ends + first;
        const size_t count = MIN(end - first, (size_t)PAIRS_PER_FETCH);
        amount_t values[PAIRS_PER_FETCH];
        for (size_t i = 0; i < count; i++) {
            __builtin_prefetch(job->writer.from.slots[pairs[i].from]);
            __builtin_prefetch(job->writer.to.slots[pairs[i].to]);
            values[i] = pairs[i].from == pairs[i].to ? 0 : report->fetch(report->context, pairs[i]);
        }
        for (size_t i = 0; i < count; i++)
            if (pairs[i].from == pairs[i].to)
                write_edge(&job->writer, buffer, pairs[i], text_of("inf"));
            else
                write_scaled_edge(&job->writer, buffer, pairs[i], values[i],
                                  amount_exponent(report->unit, values[i]));
    }
}

// How many pairs have their first vertex below `from`.
static uint64_t pairs_before(uint64_t vertex_count, uint64_t from) {
    return from * (2 * vertex_count - from - 1) / 2;
}

static struct vertex_pair pair_at(vertex_t vertex_count, uint64_t index) {
    vertex_t from = 0;
    for (vertex_t step = (vertex_t)1 << bit_length(vertex_count); step > 0; step /= 2)
        if (from + step < vertex_count && pairs_before(vertex_count, from + step) <= index)
            from += step;
    const uint64_t offset = index - pairs_before(vertex_count, from);
    return (struct vertex_pair){from, from + 1 + (vertex_t)offset};
}

static void write_all_pairs(void *context, size_t task, unsigned worker, struct buffer *buffer) {
    (void)worker;
    const struct pair_job *job = context;
    const struct pair_report *report = job->report;
    const uint64_t first = task * PAIRS_PER_TASK, end = MIN(first + PAIRS_PER_TASK, job->count);
    struct vertex_pair pair = pair_at(job->vertex_count, first);
    for (uint64_t index = first; index < end && !buffer->failed; index++) {
        const amount_t value = report->fetch(report->context, pair);
        write_scaled_edge(&job->writer, buffer, pair, value, amount_exponent(report->unit, value));
        if (++pair.to == job->vertex_count)
            pair = (struct vertex_pair){pair.from + 1, pair.from + 2};
    }
}

void cli_print_pairs(struct cli *cli, const struct names *names, const struct pair_report *report) {
    struct pair_job job = {.report = report, .vertex_count = names_count(names)};
    job.count =
        report->pairs ? report->pairs->count : pairs_before(job.vertex_count, job.vertex_count);
    cli_check(
        edge_writer_begin(&job.writer, &cli->output, cli->output_format, names, false, job.count));
    output_parallel(&cli->output, divide_up(job.count, PAIRS_PER_TASK),
                    report->pairs ? write_listed_pairs : write_all_pairs, &job);
    edge_writer_end(&job.writer, &cli->output);
}

static void put_field(struct buffer *buffer, const struct labels *labels, vertex_t vertex) {
    char *out = buffer_reserve(buffer, labels->room);
    if (out)
        buffer_commit(buffer, label_copy(labels, vertex, out));
    buffer_put_char(buffer, '\t');
}

void cli_print_pair_sides(struct cli *cli, const struct names *names,
                          const struct pair_side_report *report) {
    struct side_printer printer = side_printer_new(cli, names, report->order);
    struct side_printer mid_line = printer;
    mid_line.leading = printer.trailing;
    struct buffer *buffer = printer.buffer;
    for (size_t i = 0; i < report->pairs->count && !buffer->failed; i++) {
        const struct vertex_pair pair = report->pairs->ends[i];
        put_field(buffer, &printer.leading, pair.from);
        put_field(buffer, &printer.trailing, pair.to);
        if (pair.from == pair.to) {
            buffer_put_string(buffer, "inf\n");
            continue;
        }
        struct stretch side[2];
        const amount_t value = report->fetch(report->context, pair, side);
        buffer_put_number(buffer, value, amount_exponent(report->unit, value));
        buffer_put_char(buffer, '\t');
        print_side_line(&mid_line, side, COUNT_OF(side));
    }
    side_printer_free(&printer);
}
