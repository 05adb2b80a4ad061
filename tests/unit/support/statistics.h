// A monitor that keeps what an algorithm records, for tests to read.
#ifndef EDGEKIT_TESTS_STATISTICS_H
#define EDGEKIT_TESTS_STATISTICS_H

#include "base/monitor.h"

// Forgets all that was recorded before.
const struct monitor *fresh_monitor(void);

bool was_recorded(const char *key);

// The key must have been recorded.
double recorded(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
