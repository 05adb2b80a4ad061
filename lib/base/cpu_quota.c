#include "base/cpu_quota.h"

#include "base/basics.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PATH_ROOM = 4096,
    VALUE_ROOM = 64
};

// The first number in a file and what follows it; 0 for "max", -1 or a file that is not there.
static long read_numbers(const char *folder, const char *name, long *second) {
    char path[PATH_ROOM + VALUE_ROOM], text[VALUE_ROOM] = "", *rest;
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (!file)
        return 0;
    const long first = strtol(fgets(text, sizeof text, file) ? text : "", &rest, 10);
    *second = strtol(rest, NULL, 10);
    fclose(file);
    return MAX(first, 0);
}

// Version 2 keeps the quota and its period in one file, and version 1 in two.
static unsigned quota_of_group(const char *folder) {
    long period = 0, unused;
    long quota = read_numbers(folder, "cpu.max", &period);
    if (quota == 0 && (quota = read_numbers(folder, "cpu.cfs_quota_us", &unused)) > 0)
        period = read_numbers(folder, "cpu.cfs_period_us", &unused);
    if (quota == 0 || period <= 0)
        return UINT_MAX;
    return (unsigned)MIN(divide_up((size_t)quota, (size_t)period), (size_t)UINT_MAX);
}

// A group is held to the limits of all those above it.
static unsigned quota_along_path(const char *root, const char *mount, const char *group) {
    char folder[PATH_ROOM];
    const int top = snprintf(folder, sizeof folder, "%s/sys/fs/cgroup%s", root, mount);
    snprintf(folder + top, sizeof folder - (size_t)top, "%s", strcmp(group, "/") ? group : "");
    unsigned least = UINT_MAX;
    for (char *end = folder + strlen(folder); end >= folder + top; end = strrchr(folder, '/')) {
        *end = '\0';
        const unsigned quota = quota_of_group(folder);
        least = MIN(least, quota);
    }
    return least;
}

unsigned cpu_quota(const char *root) {
    char line[PATH_ROOM];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(line, "re");
    unsigned least = UINT_MAX;
    // Each line is NUMBER:CONTROLLERS:GROUP, with no controllers in version 2.
    while (groups && fgets(line, sizeof line, groups)) {
        line[strcspn(line, "\n")] = '\0';
        const char *controllers = strchr(line, ':'), *group = strstr(line, ":/");
        const bool is_unified = group && group == controllers + 1;
        if (is_unified || (group && (strstr(line, "cpu:") || strstr(line, "cpu,")))) {
            const unsigned quota = quota_along_path(root, is_unified ? "" : "/cpu", group + 1);
            least = MIN(least, quota);
        }
    }
    if (groups)
        fclose(groups);
    return least;
}
