// Standard error: the command's name before each message, the progress line and the statistics.
#ifndef EDGEKIT_CLI_MESSAGES_H
#define EDGEKIT_CLI_MESSAGES_H

#include "base/monitor.h"

void messages_set_command(const char *name);

// The monitor that carries notes, progress and statistics to standard error.
const struct monitor *messages_monitor(bool quiet, bool strict);

// Wipes the progress line for good if the output may end up on the same screen.
void messages_before_output(void);

void messages_finish(bool prints_stats);

#endif
