// How a library call ended. Nothing below cli/ prints or exits.
#ifndef EDGEKIT_BASE_STATUS_H
#define EDGEKIT_BASE_STATUS_H

enum status {
    STATUS_OK,
    STATUS_NO_MEMORY,
    STATUS_OVERFLOW,  // a number left the range in which it is exact
    STATUS_TOO_LARGE, // more vertices or arcs than 32-bit numbers can tell apart
    STATUS_FAILED,    // bad input, or a failed read or write; the details are kept by io/
};

// Passes a failure up, in functions that hold nothing to release.
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const enum status tried_ = (call);                                                         \
        if (tried_ != STATUS_OK)                                                                   \
            return tried_;                                                                         \
    } while (0)

#endif
