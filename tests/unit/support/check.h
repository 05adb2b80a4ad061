// The harness of the property tests. A property runs once for each of a fixed series of seeds;
// SEED=N in the environment picks another series, and ROUNDS=N multiplies the rounds.
#ifndef EDGEKIT_TESTS_CHECK_H
#define EDGEKIT_TESTS_CHECK_H

#include "base/random.h"
#include "base/status.h"

#define CHECK(condition) ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition))
#define CHECK_OK(call) CHECK((call) == STATUS_OK)
#define RUN(property, rounds) check_run(#property, property, rounds)

_Noreturn void check_failed(const char *file, int line, const char *condition);

// Rounds take turns at 1, 2 and 3 threads.
void check_run(const char *name, void (*property)(struct random *), int rounds);

// Uniform from `least` to `most`, both included.
int64_t between(struct random *random, int64_t least, int64_t most);

#endif
