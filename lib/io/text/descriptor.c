#include "io/text/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

enum {
    PIPE_BYTES = 1 << 20,
    LARGEST_CALL = 1 << 30
};

// After a failed call: 0 once it is worth another try, else the error.
static int await_retry(int descriptor, short event) {
    if (errno != EAGAIN)
        return errno == EINTR ? 0 : errno;
    struct pollfd watched = {.fd = descriptor, .events = event};
    return poll(&watched, 1, -1) < 0 && errno != EINTR ? errno : 0;
}

int descriptor_read(int descriptor, char *target, size_t wanted, size_t *got) {
    int error = 0;
    for (*got = 0; *got < wanted && error == 0;) {
        const ssize_t count =
            read(descriptor, target + *got, MIN(wanted - *got, (size_t)LARGEST_CALL));
        if (count == 0)
            break;
        if (count < 0)
            error = await_retry(descriptor, POLLIN);
        else
            *got += (size_t)count;
    }
    return error;
}

int descriptor_write(int descriptor, const char *bytes, size_t count) {
    int error = 0;
    for (size_t done = 0; done < count && error == 0;) {
        const ssize_t written =
            write(descriptor, bytes + done, MIN(count - done, (size_t)LARGEST_CALL));
        if (written < 0)
            error = await_retry(descriptor, POLLOUT);
        else
            done += (size_t)written;
    }
    return error;
}

void descriptor_widen_pipe(int descriptor) {
#ifdef F_SETPIPE_SZ
    fcntl(descriptor, F_SETPIPE_SZ, PIPE_BYTES); // fails harmlessly on anything but a pipe
#else
    (void)descriptor;
#endif
}
