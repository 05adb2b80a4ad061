// How an algorithm reports on its work without printing. A NULL monitor hears nothing.
#ifndef EDGEKIT_BASE_MONITOR_H
#define EDGEKIT_BASE_MONITOR_H

#include "base/basics.h"

struct monitor {
    void (*show_progress)(const char *text);            // NULL when nobody is watching
    void (*record)(const char *key, const char *value); // a line of --stats
    void (*warn)(const char *text);                     // a note for the user
};

// Says how far the work is. Any thread may call it, some thousand times a second at most.
void monitor_progress(const struct monitor *monitor, const char *format, ...) PRINTF_LIKE(2, 3);

// Sets a statistic, replacing an earlier one with the same key. Not from inside a parallel task.
void monitor_record(const struct monitor *monitor, const char *key, const char *format, ...)
    PRINTF_LIKE(3, 4);
void monitor_count(const struct monitor *monitor, const char *key, uint64_t count);

void monitor_warn(const struct monitor *monitor, const char *format, ...) PRINTF_LIKE(2, 3);

// Seconds on a clock that never goes back. For reports only: no result may depend on it.
double clock_seconds(void);

#endif
