// The one thread helper: numbered tasks shared among workers that stay alive between calls.
// A thread that cannot start means fewer workers, so a result may depend on how the work is cut
// into tasks, but never on the worker count or on which worker ran what.
#ifndef EDGEKIT_BASE_THREADS_H
#define EDGEKIT_BASE_THREADS_H

#include "base/basics.h"

#include <stdatomic.h>

enum {
    MAX_THREADS = 256
};

// 0 stands for the CPUs that the process may use, within its quota. That is also the default.
void threads_set_count(unsigned count);

// Worker numbers are below this: size per-worker scratch by it.
unsigned threads_count(void);

typedef void parallel_task(void *context, size_t index, unsigned worker);

// Runs the tasks 0 to count-1 and returns when all are done. They are started in order, so a task
// may wait for an earlier one, never for a later one. Called from inside a task, it runs them
// there and then as worker 0. A call costs about a microsecond while the workers are warm.
void parallel_for(size_t count, parallel_task *task, void *context);

typedef void parallel_range_task(void *context, size_t begin, size_t end, unsigned worker);

// Cuts [0, count) into ranges of `grain` items, the last one shorter, and runs them as tasks.
void parallel_ranges(size_t count, size_t grain, parallel_range_task *task, void *context);

// Waits until `*turn` reaches `ticket`, for tasks that must finish a step in order. Whoever holds
// the turn hands it on with turn_pass.
void turn_await(const atomic_size_t *turn, size_t ticket);
void turn_pass(atomic_size_t *turn);

#endif
