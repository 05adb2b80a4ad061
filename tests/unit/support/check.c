#include "check.h"

#include "base/threads.h"

#include <stdio.h>
#include <stdlib.h>

static const char *running = "";
static long running_round;

static long setting(const char *name) {
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : 1;
}

void check_failed(const char *file, int line, const char *condition) {
    printf("not ok %s, round %ld\n%s:%d: %s\n", running, running_round, file, line, condition);
    fflush(stdout);
    abort();
}

void check_run(const char *name, void (*property)(struct random *), int rounds) {
    running = name;
    for (running_round = 0; running_round < rounds * setting("ROUNDS"); running_round++) {
        struct random random = random_stream(setting("SEED"), running_round);
        threads_set_count(1 + running_round % 3);
        property(&random);
    }
    printf("ok %s\n", name);
}

int64_t between(struct random *random, int64_t least, int64_t most) {
    return (int64_t)((uint64_t)least + random_below(random, (uint64_t)most - (uint64_t)least + 1));
}
