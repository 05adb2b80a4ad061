#include "base/monitor.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>

enum {
    TEXT_ROOM = 400
};

PRINTF_LIKE(2, 0)
static void deliver(void (*listener)(const char *), const char *format, va_list arguments) {
    char text[TEXT_ROOM];
    vsnprintf(text, sizeof text, format, arguments);
    listener(text);
}

void monitor_progress(const struct monitor *monitor, const char *format, ...) {
    if (!monitor || !monitor->show_progress)
        return;
    va_list arguments;
    va_start(arguments, format);
    deliver(monitor->show_progress, format, arguments);
    va_end(arguments);
}

void monitor_warn(const struct monitor *monitor, const char *format, ...) {
    if (!monitor || !monitor->warn)
        return;
    va_list arguments;
    va_start(arguments, format);
    deliver(monitor->warn, format, arguments);
    va_end(arguments);
}

void monitor_record(const struct monitor *monitor, const char *key, const char *format, ...) {
    if (!monitor || !monitor->record)
        return;
    char value[TEXT_ROOM];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    monitor->record(key, value);
}

void monitor_count(const struct monitor *monitor, const char *key, uint64_t count) {
    monitor_record(monitor, key, "%" PRIu64, count);
}

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
