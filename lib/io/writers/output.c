#include "io/writers/output.h"

#include "base/memory.h"
#include "base/threads.h"
#include "io/number/number.h"
#include "io/text/descriptor.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum {
    PENDING_ROOM = 1 << 18,
    TASK_ROOM = 3 << 19,
    TASKS_PER_ROUND = 1 << 12, // a failed write ends the job after its round
};

// Where a full buffer goes, and for a task's buffer, when it may.
struct spill {
    struct output *output;
    atomic_size_t *turn;
    size_t ticket;
};

static void send(struct output *output, const char *bytes, size_t count) {
    if (output->error == 0)
        output->error = descriptor_write(output->descriptor, bytes, count);
}

static void deliver(struct output *output, const char *bytes, size_t count) {
    if (count == 0)
        return;
    if (output->before_first_write)
        output->before_first_write();
    const size_t quoted = output->quoted_start ? output->quoted_start(bytes, count) : 0;
    output->before_first_write = NULL;
    output->quoted_start = NULL;
    if (quoted > 0) {
        send(output, "\"", 1);
        for (size_t at = 0; at < quoted; at++)
            send(output, bytes[at] == '"' ? "\"\"" : bytes + at, bytes[at] == '"' ? 2 : 1);
        send(output, "\"", 1);
    }
    send(output, bytes + quoted, count - quoted);
}

static void drain(struct buffer *buffer) {
    const struct spill *spill = buffer->spill;
    if (spill->turn)
        turn_await(spill->turn, spill->ticket);
    deliver(spill->output, buffer->bytes, buffer->used);
    buffer->used = 0;
    if (spill->output->error != 0) {
        buffer->failed = true;
        buffer->room = 0; // so that every reservation comes back here
    }
}

bool buffer_make_room(struct buffer *buffer, size_t count) {
    drain(buffer);
    if (!buffer->failed && !memory_reserve(&buffer->bytes, &buffer->room, count + 1, 1)) {
        buffer->spill->output->error = ENOMEM;
        drain(buffer);
    }
    return !buffer->failed;
}

void buffer_put(struct buffer *buffer, const char *bytes, size_t count) {
    char *out = buffer_reserve(buffer, count);
    if (out) {
        memcpy(out, bytes, count);
        buffer_commit(buffer, out + count);
    }
}

void buffer_put_string(struct buffer *buffer, const char *string) {
    buffer_put(buffer, string, strlen(string));
}

void buffer_put_char(struct buffer *buffer, char byte) {
    buffer_put(buffer, &byte, 1);
}

void buffer_put_number(struct buffer *buffer, int128 digits, int exponent) {
    char *out = buffer_reserve(buffer, NUMBER_ROOM);
    if (out)
        buffer_commit(buffer, format_scaled(out, digits, exponent));
}

static bool buffer_open(struct buffer *buffer, struct output *output, size_t room) {
    *buffer = (struct buffer){.bytes = memory_array(room, 1), .room = room};
    buffer->spill = memory_array(1, sizeof *buffer->spill);
    if (buffer->spill)
        *buffer->spill = (struct spill){.output = output};
    return buffer->bytes && buffer->spill;
}

static void buffer_close(struct buffer *buffer) {
    memory_free(buffer->bytes);
    memory_free(buffer->spill);
    *buffer = (struct buffer){0};
}

enum status output_open(struct output *output, int descriptor) {
    *output = (struct output){.descriptor = descriptor};
    descriptor_widen_pipe(descriptor);
    if (buffer_open(&output->pending, output, PENDING_ROOM))
        return STATUS_OK;
    buffer_close(&output->pending);
    return STATUS_NO_MEMORY;
}

void output_write(struct output *output, const void *bytes, size_t count) {
    drain(&output->pending);
    deliver(output, bytes, count);
}

struct ordered_job {
    output_task *task;
    void *context;
    size_t first; // task of this round
    atomic_size_t turn;
    struct {
        _Alignas(64) struct buffer buffer; // a cache line each: `used` changes with every row
    } workers[MAX_THREADS];
};

static void run_in_order(void *context, size_t index, unsigned worker) {
    struct ordered_job *job = context;
    struct buffer *buffer = &job->workers[worker].buffer;
    buffer->spill->turn = &job->turn;
    buffer->spill->ticket = job->first + index;
    if (!buffer->failed)
        job->task(job->context, job->first + index, worker, buffer);
    drain(buffer);
    turn_pass(&job->turn);
}

void output_parallel(struct output *output, size_t count, output_task *task, void *context) {
    struct ordered_job job = {.task = task, .context = context};
    const unsigned workers = threads_count();
    bool is_shared = count > 1 && workers > 1;
    for (unsigned worker = 0; is_shared && worker < workers; worker++)
        is_shared = buffer_open(&job.workers[worker].buffer, output, TASK_ROOM);
    if (is_shared)
        drain(&output->pending);
    for (; is_shared && job.first < count && output->error == 0; job.first += TASKS_PER_ROUND)
        parallel_for(MIN(count - job.first, (size_t)TASKS_PER_ROUND), run_in_order, &job);
    for (unsigned worker = 0; worker < workers; worker++)
        buffer_close(&job.workers[worker].buffer);
    for (size_t index = 0; !is_shared && index < count && output->error == 0; index++)
        task(context, index, 0, &output->pending);
}

int output_close(struct output *output) {
    drain(&output->pending);
    buffer_close(&output->pending);
    if (close(output->descriptor) != 0 && output->error == 0 && errno != EINTR)
        output->error = errno;
    return output->error;
}
