// Reads and writes that carry on through interruptions, short counts and non-blocking pipes.
#ifndef EDGEKIT_IO_TEXT_DESCRIPTOR_H
#define EDGEKIT_IO_TEXT_DESCRIPTOR_H

#include "base/basics.h"

// Both return 0 or an errno value. A read gets fewer bytes than wanted only at the end.
int descriptor_read(int descriptor, char *target, size_t wanted, size_t *got);
int descriptor_write(int descriptor, const char *bytes, size_t count);

// Enlarges the buffer of a pipe, so that the two ends wake each other less often.
void descriptor_widen_pipe(int descriptor);

#endif
