#include "base/threads.h"

#include "base/cpu_quota.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

enum {
    WORKER_STACK_BYTES = 1 << 20,
    // A wait spins, then yields, then sleeps: waking a sleeper costs more than most tasks.
    BUSY_SPINS = 400,
    YIELDING_SPINS = 400,
};

static pthread_mutex_t sleep_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t turn_passed = PTHREAD_COND_INITIALIZER;
static atomic_uint sleepers;

// The job on offer. Workers enter while `gate` is open; the caller closes it, and waits only for
// those inside, so a worker that is slow to wake delays nobody.
static struct {
    parallel_task *task;
    void *context;
    size_t count;
    unsigned worker_limit;
    atomic_size_t next_task;
    atomic_size_t gate; // GATE_OPEN, plus the number of workers that have entered
    atomic_size_t departures;
    atomic_size_t jobs_offered;
} job;

#define GATE_OPEN ((size_t)1 << 32)

static unsigned wanted_threads;
static unsigned started_helpers;
static atomic_uint numbered_helpers;
static _Thread_local bool inside_task;

static unsigned usable_cpus(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

void threads_set_count(unsigned count) {
    if (count == 0) {
        const unsigned cpus = usable_cpus(), quota = cpu_quota("");
        count = MIN(cpus, quota);
    }
    wanted_threads = MIN(count, (unsigned)MAX_THREADS);
}

unsigned threads_count(void) {
    if (wanted_threads == 0)
        threads_set_count(0);
    return wanted_threads;
}

static void relax(void) {
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}

void turn_await(const atomic_size_t *turn, size_t ticket) {
    for (unsigned spin = 0; spin < BUSY_SPINS + YIELDING_SPINS; spin++) {
        if (atomic_load(turn) >= ticket)
            return;
        if (spin < BUSY_SPINS)
            relax();
        else
            sched_yield();
    }
    pthread_mutex_lock(&sleep_lock);
    atomic_fetch_add(&sleepers, 1);
    while (atomic_load(turn) < ticket)
        pthread_cond_wait(&turn_passed, &sleep_lock);
    atomic_fetch_sub(&sleepers, 1);
    pthread_mutex_unlock(&sleep_lock);
}

void turn_pass(atomic_size_t *turn) {
    atomic_fetch_add(turn, 1);
    if (atomic_load(&sleepers) > 0) {
        pthread_mutex_lock(&sleep_lock);
        pthread_cond_broadcast(&turn_passed);
        pthread_mutex_unlock(&sleep_lock);
    }
}

static void take_tasks(unsigned worker) {
    for (size_t index; (index = atomic_fetch_add(&job.next_task, 1)) < job.count;)
        job.task(job.context, index, worker);
}

static bool enter_gate(void) {
    size_t gate = atomic_load(&job.gate);
    while (gate >= GATE_OPEN)
        if (atomic_compare_exchange_weak(&job.gate, &gate, gate + 1))
            return true;
    return false;
}

static void *help(void *unused) {
    const unsigned worker = atomic_fetch_add(&numbered_helpers, 1) + 1;
    inside_task = true;
    for (;;) {
        const size_t seen = atomic_load(&job.jobs_offered);
        if (enter_gate()) {
            if (worker < job.worker_limit)
                take_tasks(worker);
            turn_pass(&job.departures);
        }
        turn_await(&job.jobs_offered, seen + 1);
    }
    return unused;
}

static void start_helpers(size_t count) {
    pthread_attr_t attributes;
    if (started_helpers >= count || pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setstacksize(&attributes, WORKER_STACK_BYTES);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_t thread;
    while (started_helpers < count && pthread_create(&thread, &attributes, help, NULL) == 0)
        started_helpers++;
    pthread_attr_destroy(&attributes);
}

void parallel_for(size_t count, parallel_task *task, void *context) {
    if (count < 2 || inside_task || threads_count() == 1) {
        for (size_t index = 0; index < count; index++)
            task(context, index, 0);
        return;
    }
    job.task = task;
    job.context = context;
    job.count = count;
    job.worker_limit = wanted_threads;
    atomic_store(&job.next_task, 0);
    atomic_store(&job.departures, 0);
    atomic_store(&job.gate, GATE_OPEN);
    turn_pass(&job.jobs_offered);
    start_helpers(MIN(count, wanted_threads) - 1);

    inside_task = true;
    take_tasks(0);
    inside_task = false;
    turn_await(&job.departures, atomic_exchange(&job.gate, 0) - GATE_OPEN);
}

struct range_job {
    parallel_range_task *task;
    void *context;
    size_t count, grain;
};

static void run_range(void *context, size_t index, unsigned worker) {
    const struct range_job *ranges = context;
    const size_t begin = index * ranges->grain;
    ranges->task(ranges->context, begin, MIN(begin + ranges->grain, ranges->count), worker);
}

void parallel_ranges(size_t count, size_t grain, parallel_range_task *task, void *context) {
    struct range_job ranges = {task, context, count, grain};
    parallel_for(divide_up(count, grain), run_range, &ranges);
}
