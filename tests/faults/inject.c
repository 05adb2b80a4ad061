// Linked in front of libc with --wrap, this makes chosen calls fail. The environment says which:
//
//   FAULT_KIND   allocation, read, write or thread; or short, which fails nothing but cuts every
//                read and write short and interrupts every other one
//   FAULT_FIRST  the first call of that kind to fail, from 1
//   FAULT_LAST   the last
//   FAULT_MARK   a file to create when a call fails
//
// Until one has failed, an allocation counts only the first time that its callers lead to it. A
// large input then has no more calls to fail than there are places in the code.
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <unwind.h>

enum {
    SHORT_COUNT = 7,
    PATH_FRAMES = 8, // those of the allocator, and three or four of its callers
    MOST_PATHS = 1 << 14
};

static bool kind_is(const char *kind) {
    const char *chosen = getenv("FAULT_KIND");
    return chosen && strcmp(chosen, kind) == 0;
}

static long setting(const char *name) {
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : 0;
}

struct call_path {
    uintptr_t hash;
    int frames;
};

static _Unwind_Reason_Code add_frame(struct _Unwind_Context *frame, void *context) {
    struct call_path *path = context;
    path->hash = path->hash * 1000003 + _Unwind_GetIP(frame);
    return ++path->frames < PATH_FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
}

static bool is_new_path(void) {
    static atomic_uintptr_t seen[MOST_PATHS];
    struct call_path path = {0};
    _Unwind_Backtrace(add_frame, &path);
    for (size_t at = path.hash;; at++) {
        uintptr_t found = 0;
        if (atomic_compare_exchange_strong(&seen[at % MOST_PATHS], &found, path.hash))
            return true;
        if (found == path.hash)
            return false;
    }
}

static bool fails(const char *kind, int error) {
    static atomic_long calls;
    if (!kind_is(kind) || (error == ENOMEM && calls < setting("FAULT_FIRST") && !is_new_path()))
        return false;
    const long call = ++calls;
    if (call < setting("FAULT_FIRST") || call > setting("FAULT_LAST"))
        return false;
    const char *mark = getenv("FAULT_MARK");
    if (mark)
        close(creat(mark, 0600));
    errno = error;
    return true;
}

static bool is_interrupted(size_t *count) {
    static atomic_long calls;
    if (!kind_is("short"))
        return false;
    *count = *count < SHORT_COUNT ? *count : SHORT_COUNT;
    errno = EINTR;
    return ++calls % 2;
}

// The linker dictates these names.
// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
__typeof__(posix_memalign) __real_posix_memalign;
__typeof__(mmap) __real_mmap;
__typeof__(mremap) __real_mremap;
__typeof__(read) __real_read;
__typeof__(pread) __real_pread;
__typeof__(write) __real_write;
__typeof__(pthread_create) __real_pthread_create;

int __wrap_posix_memalign(void **block, size_t alignment, size_t size) {
    return fails("allocation", ENOMEM) ? ENOMEM : __real_posix_memalign(block, alignment, size);
}

void *__wrap_mmap(void *at, size_t length, int protection, int flags, int file, off_t offset) {
    return fails("allocation", ENOMEM) ? MAP_FAILED
                                       : __real_mmap(at, length, protection, flags, file, offset);
}

void *__wrap_mremap(void *at, size_t length, size_t new_length, int flags) {
    return fails("allocation", ENOMEM) ? MAP_FAILED : __real_mremap(at, length, new_length, flags);
}

ssize_t __wrap_read(int descriptor, void *bytes, size_t count) {
    return fails("read", EIO) || is_interrupted(&count) ? -1
                                                        : __real_read(descriptor, bytes, count);
}

ssize_t __wrap_pread(int descriptor, void *bytes, size_t count, off_t offset) {
    return fails("read", EIO) || is_interrupted(&count)
               ? -1
               : __real_pread(descriptor, bytes, count, offset);
}

ssize_t __wrap_write(int descriptor, const void *bytes, size_t count) {
    return fails("write", ENOSPC) || is_interrupted(&count)
               ? -1
               : __real_write(descriptor, bytes, count);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *argument) {
    return fails("thread", EAGAIN) ? EAGAIN
                                   : __real_pthread_create(thread, attributes, start, argument);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
