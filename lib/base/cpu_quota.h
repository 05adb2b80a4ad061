// The CPU time that Linux's control groups allow this process, as containers limit it.
#ifndef EDGEKIT_BASE_CPU_QUOTA_H
#define EDGEKIT_BASE_CPU_QUOTA_H

// In whole CPUs, rounded up; UINT_MAX if there is no limit, or none can be read. /proc and /sys are
// looked for under `root`, which is "" but in tests.
unsigned cpu_quota(const char *root);

#endif
