#include "io/lines/blocks.h"

#include "base/memory.h"
#include "base/threads.h"

#include <inttypes.h>
#include <pthread.h>

// A block and its edges stay in the cache of the core that parses them.
enum {
    BLOCK_BYTES = 240 << 10
};

struct block_reader {
    struct reading *reading;
    struct line_format *format;
    struct block *blocks; // one for each worker

    pthread_mutex_t fetch_lock; // guards the source and the next four
    char *carry;                // the unfinished row after the last block
    size_t carry_length, carry_room;
    size_t next_ticket;
    bool has_ended;

    atomic_size_t naming_turn; // guards the facts and the next three
    uint64_t lines_before;
    enum status status;
    struct problem problem;

    atomic_size_t sink_turn; // guards the sink and the next one
    enum status sink_status;

    atomic_bool must_stop;
};

enum status block_token(struct block *block, struct text name, uint32_t *token) {
    if (is_digit(name.bytes[0]) && name_is_number(name, token))
        return STATUS_OK;
    if (name.length > MAX_NAME_BYTES)
        return refuse_long_name(&block->problem, block->line);
    if (block->key_count == block->key_room &&
        !memory_reserve(&block->keys, &block->key_room, block->key_count + 1, sizeof *block->keys))
        return STATUS_NO_MEMORY;
    block->keys[block->key_count] = name_key_of(block->begin, name);
    *token = TEXT_TOKEN + (uint32_t)block->key_count++;
    return STATUS_OK;
}

void block_keep_rows(struct block *block, struct text text) {
    text.bytes = block->original + (text.bytes - block->begin);
    while (block->row_count + 1 < block->edges.count) {
        const char *begin = text.bytes;
        take_line(&text);
        block->rows[block->row_count++] = text_between(begin, text.bytes);
    }
    if (block->row_count < block->edges.count)
        block->rows[block->row_count++] = text;
}

static size_t whole_rows(const struct line_format *format, struct text text) {
    while (text.length > 0 && text.bytes[text.length - 1] != '\n')
        text.length--;
    return format->whole_rows ? format->whole_rows(format->context, text) : text.length;
}

// Reads on, after the `*length` bytes that the block holds.
static enum status extend(struct source *source, struct block *block, size_t *length,
                          bool *has_ended) {
    if (*length > MAX_LINE_BYTES)
        return source_refuse_long_line(&block->problem, 1);
    const size_t step = MIN(MAX(*length, (size_t)BLOCK_BYTES), MAX_LINE_BYTES + 1 - *length);
    const size_t wanted = source->ended ? MIN(step, source->length + 1) : step;
    if (!memory_reserve(&block->begin, &block->text_room, *length + wanted + SOURCE_PADDING, 1))
        return STATUS_NO_MEMORY;
    size_t got;
    const enum status status = source_read(source, block->begin + *length, wanted, &got);
    if (status == STATUS_FAILED)
        block->problem = source->problem;
    *length += got;
    *has_ended = got < wanted;
    if (*has_ended && *length > 0 && block->begin[*length - 1] != '\n')
        block->begin[(*length)++] = '\n';
    memset(block->begin + *length, 0, SOURCE_PADDING);
    return status;
}

static enum status fetch(struct block_reader *pipeline, struct block *block) {
    size_t length = pipeline->carry_length, whole = 0;
    if (!memory_reserve(&block->begin, &block->text_room, length + 1, 1))
        return STATUS_NO_MEMORY;
    if (length > 0)
        memcpy(block->begin, pipeline->carry, length);
    while (whole == 0 && !pipeline->has_ended) {
        TRY(extend(pipeline->reading->source, block, &length, &pipeline->has_ended));
        whole = pipeline->has_ended
                    ? length
                    : whole_rows(pipeline->format, (struct text){block->begin, length});
    }
    block->end = block->begin + whole;
    pipeline->carry_length = length - whole;
    if (!memory_reserve(&pipeline->carry, &pipeline->carry_room, length - whole + 1, 1))
        return STATUS_NO_MEMORY;
    memcpy(pipeline->carry, block->end, length - whole);
    return STATUS_OK;
}

static enum status make_room_for_edges(struct edge_list *edges, size_t room) {
    if (room <= edges->room)
        return STATUS_OK;
    edge_list_free(edges);
    room += room / 32; // blocks differ a little in length
    edges->ends = memory_array(room, sizeof *edges->ends);
    edges->digits = memory_array(room, sizeof *edges->digits);
    edges->exponents = memory_array(room, sizeof *edges->exponents);
    if (!edges->ends || !edges->digits || !edges->exponents)
        return STATUS_NO_MEMORY;
    edges->room = room;
    return STATUS_OK;
}

static enum status copy_original(struct block *block, size_t length) {
    if (!memory_reserve(&block->original, &block->original_room, length + 1, 1) ||
        !memory_reserve(&block->rows, &block->row_room, block->edges.room, sizeof *block->rows))
        return STATUS_NO_MEMORY;
    memcpy(block->original, block->begin, length);
    block->row_count = 0;
    return STATUS_OK;
}

static enum status parse(const struct line_format *format, struct block *block) {
    const size_t length = (size_t)(block->end - block->begin);
    const char *nul = memchr(block->begin, '\0', length);
    if (nul)
        return problem_set(&block->problem, 1 + count_lines(text_between(block->begin, nul)),
                           "binary data (a NUL byte), not text");
    TRY(make_room_for_edges(&block->edges, length / format->least_bytes_per_edge + 2));
    if (format->keeps_rows)
        TRY(copy_original(block, length));
    block->line = 1;
    block->cpu = cpu_level();
    block->edges.count = block->key_count = block->sources.count = block->sinks.count = 0;
    block->has_exponents = block->has_rounded_weights = false;
    memset(block->tallies, 0, sizeof block->tallies);
    return format->parse(format->context, block);
}

static enum status merge_findings(struct block_reader *pipeline, const struct block *block) {
    struct graph_facts *facts = pipeline->reading->facts;
    for (size_t kind = 0; kind < TALLY_KINDS; kind++) {
        struct tally *tally = &pipeline->format->tallies[kind];
        if (tally->count == 0)
            tally->first_line = pipeline->lines_before + block->tallies[kind].first_line;
        tally->count += block->tallies[kind].count;
    }
    for (size_t i = 0; i < block->sources.count; i++)
        TRY(vertex_list_push(&facts->sources, block->sources.items[i]));
    for (size_t i = 0; i < block->sinks.count; i++)
        TRY(vertex_list_push(&facts->sinks, block->sinks.items[i]));
    facts->has_rounded_weights |= block->has_rounded_weights;
    return STATUS_OK;
}

static enum status name_vertices(struct block_reader *pipeline, struct block *block) {
    const struct line_format *format = pipeline->format;
    struct graph_facts *facts = pipeline->reading->facts;
    if (format->has_tokens)
        TRY(names_resolve(format->token_names ? format->token_names : facts->names,
                          block->edges.ends, block->edges.count, block->keys, block->begin));
    if (format->settle)
        TRY(format->settle(format->context, block));
    TRY(merge_findings(pipeline, block));
    pipeline->lines_before += block->line - 1;
    facts->edge_count += block->edges.count;
    monitor_progress(pipeline->reading->options->monitor, "%" PRIu64 " edges read",
                     facts->edge_count);
    return STATUS_OK;
}

// Failures are judged in input order, so the first fault in the file is the one reported. Returns
// whether all is well so far.
static bool settle_block(struct block_reader *pipeline, struct block *block, enum status status) {
    if (pipeline->status != STATUS_OK)
        return false;
    pipeline->status = status == STATUS_OK ? name_vertices(pipeline, block) : status;
    if (pipeline->status == STATUS_FAILED) {
        pipeline->problem = block->problem;
        pipeline->problem.line += block->problem.line > 0 ? pipeline->lines_before : 0;
    }
    return pipeline->status == STATUS_OK;
}

// Returns whether the sink is ready for more.
static bool hand_over(struct block_reader *pipeline, const struct block *block,
                      vertex_t vertex_count) {
    struct edge_sink *sink = pipeline->reading->sink;
    const bool has_weights = pipeline->format->has_weights;
    struct edge_list batch = block->edges;
    batch.digits = has_weights ? batch.digits : NULL;
    batch.exponents = has_weights && block->has_exponents ? batch.exponents : NULL;
    sink->rows = block->rows;
    if (pipeline->sink_status == STATUS_OK && batch.count > 0)
        pipeline->sink_status = sink->accept(sink, &batch, vertex_count);
    sink->rows = NULL;
    return pipeline->sink_status == STATUS_OK && !sink->wants_rest;
}

static bool process_next_block(struct block_reader *pipeline, struct block *block) {
    pthread_mutex_lock(&pipeline->fetch_lock);
    if (pipeline->has_ended || atomic_load(&pipeline->must_stop)) {
        pthread_mutex_unlock(&pipeline->fetch_lock);
        return false;
    }
    const size_t ticket = pipeline->next_ticket++;
    enum status status = fetch(pipeline, block);
    pipeline->has_ended |= status != STATUS_OK;
    pthread_mutex_unlock(&pipeline->fetch_lock);

    if (status == STATUS_OK)
        status = parse(pipeline->format, block);
    turn_await(&pipeline->naming_turn, ticket);
    const bool is_sound = settle_block(pipeline, block, status);
    const vertex_t vertex_count = names_count(pipeline->reading->facts->names);
    turn_pass(&pipeline->naming_turn);

    turn_await(&pipeline->sink_turn, ticket);
    if (!is_sound || !hand_over(pipeline, block, vertex_count))
        atomic_store(&pipeline->must_stop, true);
    turn_pass(&pipeline->sink_turn);
    return true;
}

static void work(void *context, size_t index, unsigned worker) {
    (void)index;
    struct block_reader *pipeline = context;
    struct block block = pipeline->blocks[worker]; // a copy shares no cache line with the others
    while (process_next_block(pipeline, &block))
        continue;
    pipeline->blocks[worker] = block;
}

static void free_block(struct block *block) {
    memory_free(block->begin);
    edge_list_free(&block->edges);
    memory_free(block->keys);
    memory_free(block->original);
    memory_free(block->rows);
    memory_free(block->records);
    memory_free(block->sources.items);
    memory_free(block->sinks.items);
}

enum status read_blocks(struct reading *reading, struct line_format *format) {
    const unsigned workers = threads_count();
    struct block_reader pipeline = {.reading = reading,
                                    .format = format,
                                    .blocks = memory_zeroed(workers, sizeof(struct block)),
                                    .fetch_lock = PTHREAD_MUTEX_INITIALIZER,
                                    .lines_before = reading->source->line - 1};
    if (!pipeline.blocks)
        return STATUS_NO_MEMORY;
    process_next_block(&pipeline, &pipeline.blocks[0]); // a short input starts no thread
    while (pipeline.status == STATUS_OK) {
        pipeline.status =
            pipeline.sink_status == STATUS_OK ? rest_sink(reading->sink) : pipeline.sink_status;
        if (pipeline.status != STATUS_OK || pipeline.has_ended)
            break;
        atomic_store(&pipeline.must_stop, false);
        parallel_for(workers, work, &pipeline);
    }
    if (pipeline.status == STATUS_FAILED)
        reading->source->problem = pipeline.problem;
    for (unsigned worker = 0; worker < workers; worker++)
        free_block(&pipeline.blocks[worker]);
    memory_free(pipeline.blocks);
    memory_free(pipeline.carry);
    return pipeline.status;
}
