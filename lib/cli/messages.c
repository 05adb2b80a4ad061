#include "cli/messages.h"

#include "cli/cli.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    EXIT_USAGE = 2,
    MOST_STATS = 160,
    STAT_ROOM = 448,
    USUAL_SCREEN_WIDTH = 80
};

static const double seconds_before_progress = 1, seconds_between_progress = 0.1;

static const char *command_name = "edgekit";
static bool is_quiet, is_strict;

static pthread_mutex_t screen_lock = PTHREAD_MUTEX_INITIALIZER;
static double next_progress_time;
static bool progress_is_shown, progress_has_ended;

static char stats[MOST_STATS][STAT_ROOM];
static size_t stat_count;

static void wipe_progress(bool for_good) {
    pthread_mutex_lock(&screen_lock);
    if (progress_is_shown)
        fputs("\r\033[K", stderr);
    progress_is_shown = false;
    progress_has_ended |= for_good;
    pthread_mutex_unlock(&screen_lock);
}

static int screen_width(void) {
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col
                                                                           : USUAL_SCREEN_WIDTH;
}

static void show_progress(const char *text) {
    if (pthread_mutex_trylock(&screen_lock) != 0)
        return;
    const double now = clock_seconds();
    if (now >= next_progress_time && !progress_has_ended) {
        // A line that wraps could not be written over.
        const int room = screen_width() - (int)strlen(command_name) - 3;
        fprintf(stderr, "\r%s: %.*s\033[K", command_name, MAX(room, 0), text);
        next_progress_time = now + seconds_between_progress;
        progress_is_shown = true;
    }
    pthread_mutex_unlock(&screen_lock);
}

static void record_stat(const char *key, const char *value) {
    const size_t length = strlen(key);
    size_t at = 0;
    while (at < stat_count && (strncmp(stats[at], key, length) != 0 || stats[at][length] != '='))
        at++;
    if (at == MOST_STATS)
        return;
    snprintf(stats[at], sizeof stats[at], "%s=%s", key, value);
    stat_count = MAX(stat_count, at + 1);
}

static void warn(const char *text) {
    cli_note("%s", text);
}

void messages_set_command(const char *name) {
    command_name = name;
}

const struct monitor *messages_monitor(bool quiet, bool strict) {
    static struct monitor monitor = {NULL, record_stat, warn};
    is_quiet = quiet;
    is_strict = strict;
    if (!quiet && isatty(STDERR_FILENO))
        monitor.show_progress = show_progress;
    next_progress_time = clock_seconds() + seconds_before_progress;
    return &monitor;
}

void messages_before_output(void) {
    struct stat output;
    if (isatty(STDOUT_FILENO) || fstat(STDOUT_FILENO, &output) != 0 || S_ISFIFO(output.st_mode))
        wipe_progress(true);
}

void messages_finish(bool prints_stats) {
    wipe_progress(true);
    for (size_t at = 0; prints_stats && at < stat_count; at++)
        fprintf(stderr, "%s\n", stats[at]);
}

// In one piece, so that the messages of a pipeline do not mix.
PRINTF_LIKE(1, 0) static void say(const char *format, va_list arguments) {
    char text[4096];
    vsnprintf(text, sizeof text, format, arguments);
    wipe_progress(false);
    fprintf(stderr, "%s: %s\n", command_name, text);
}

void cli_note(const char *format, ...) {
    if (is_quiet && !is_strict)
        return;
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    if (is_strict)
        exit(EXIT_FAILURE);
}

void cli_remark(const char *format, ...) {
    if (is_quiet)
        return;
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void cli_usage_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    fprintf(stderr, "Try '%s --help'.\n", command_name);
    exit(EXIT_USAGE);
}

void cli_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

void cli_check(enum status status) {
    switch (status) {
    case STATUS_OK:
        return;
    case STATUS_NO_MEMORY:
        cli_fail("out of memory");
    case STATUS_OVERFLOW:
        cli_fail("overflow: a total is beyond the range in which it is exact");
    case STATUS_TOO_LARGE:
        cli_fail("the graph is too large: the limits are %u vertices and %u edges", MAX_VERTICES,
                 MAX_EDGES);
    case STATUS_FAILED:
        cli_fail("the computation failed");
    }
}

void cli_check_source(enum status status, const struct source *source) {
    if (status != STATUS_FAILED)
        cli_check(status);
    else if (source->problem.line == 0)
        cli_fail("%s: %s", source->name, source->problem.text);
    else
        cli_fail("%s:%" PRIu64 ": %s", source->name, source->problem.line, source->problem.text);
}

void *cli_allocated(void *block) {
    if (!block)
        cli_fail("out of memory");
    return block;
}
