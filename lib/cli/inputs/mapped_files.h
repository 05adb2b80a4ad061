// A mapped file that someone cuts short raises SIGBUS, or reads as zeros within its last page.
// This makes an ordinary failure of both.
#ifndef EDGEKIT_CLI_INPUTS_MAPPED_FILES_H
#define EDGEKIT_CLI_INPUTS_MAPPED_FILES_H

#include "io/text/source.h"

// Call it before the source's file is mapped. Returns whether the file can be watched.
bool cli_watch_file(const struct source *source);

// Fails if a watched file has shrunk. Call it before printing what was computed from them.
void cli_check_watched_files(void);

#endif
