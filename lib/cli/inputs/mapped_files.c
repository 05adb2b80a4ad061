#include "cli/inputs/mapped_files.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

// Each keeps a descriptor open. Any further files are read instead of mapped.
enum {
    MOST_WATCHED = 16
};

static struct watched_file {
    const char *name;
    int descriptor;
    off_t size;
} watched[MOST_WATCHED];
static size_t watched_count;

// This and its callers run in a signal handler, on any thread.
static _Noreturn void fail_for(const char *name) {
    static atomic_flag is_failing = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&is_failing))
        pause();
    const char *const parts[] = {"strassen: ", name, ": the file was cut off while it was read\n"};
    for (size_t i = 0; i < COUNT_OF(parts) && write(STDERR_FILENO, parts[i], strlen(parts[i])) > 0;)
        i++;
    _exit(EXIT_FAILURE);
}

void cli_check_watched_files(void) {
    struct stat file;
    for (size_t i = 0; i < watched_count; i++)
        if (fstat(watched[i].descriptor, &file) == 0 && file.st_size < watched[i].size)
            fail_for(watched[i].name);
}

static void on_bus_error(int number) {
    (void)number;
    cli_check_watched_files();
    fail_for(watched_count == 1 ? watched[0].name : "an operand"); // it has grown again
}

bool cli_watch_file(const struct source *source) {
    struct stat file;
    if (watched_count == MOST_WATCHED || fstat(source->descriptor, &file) != 0 ||
        !S_ISREG(file.st_mode))
        return false;
    const int descriptor = dup(source->descriptor);
    if (descriptor < 0)
        return false;
    watched[watched_count++] = (struct watched_file){source->name, descriptor, file.st_size};
    return sigaction(SIGBUS, &(struct sigaction){.sa_handler = on_bus_error}, NULL) == 0;
}
