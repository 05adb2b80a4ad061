#include "statistics.h"

#include "check.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_KEYS = 100,
    KEY_ROOM = 64
};

static char keys[MOST_KEYS][KEY_ROOM];
static double values[MOST_KEYS];
static size_t key_count;

static size_t index_of(const char *key) {
    size_t index = 0;
    while (index < key_count && strcmp(keys[index], key) != 0)
        index++;
    return index;
}

static void keep(const char *key, const char *value) {
    const size_t index = index_of(key);
    CHECK(index < MOST_KEYS);
    key_count = MAX(key_count, index + 1);
    snprintf(keys[index], KEY_ROOM, "%s", key);
    values[index] = strtod(value, NULL);
}

const struct monitor *fresh_monitor(void) {
    static const struct monitor monitor = {.record = keep};
    key_count = 0;
    return &monitor;
}

bool was_recorded(const char *key) {
    return index_of(key) < key_count;
}

double recorded(const char *format, ...) {
    char key[KEY_ROOM];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(key, sizeof key, format, arguments);
    va_end(arguments);
    CHECK(was_recorded(key));
    return values[index_of(key)];
}
