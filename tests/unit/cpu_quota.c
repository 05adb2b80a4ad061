// The CPU quota, read from control groups laid out in a scratch folder.
#include "base/cpu_quota.h"
#include "support/check.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static char root[32];

static void put(const char *name, const char *format, long first, long second) {
    char path[200];
    snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
    FILE *file = fopen(path, "w");
    CHECK(file);
    fprintf(file, format, first, second);
    fclose(file);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void the_tightest_group_decides(struct random *random) {
    const long outer = between(random, 1, 900000), inner = between(random, 1, 900000);
    snprintf(root, sizeof root, "/tmp/edgekit-XXXXXX");
    CHECK(mkdtemp(root));
    CHECK(cpu_quota(root) == UINT_MAX);
    if (between(random, 0, 1)) {
        put("proc/self/cgroup", "0::/pod/job/step\n", 0, 0);
        put("sys/fs/cgroup/pod/job/step/cpu.max", "max 100000\n", 0, 0);
        CHECK(cpu_quota(root) == UINT_MAX);
        put("sys/fs/cgroup/pod/job/cpu.max", "%ld %ld\n", inner, 100000);
        put("sys/fs/cgroup/cpu.max", "%ld %ld\n", outer, 100000);
    } else {
        put("proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/job\n", 0, 0);
        put("sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000\n", 0, 0);
        put("sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "-1\n", 0, 0);
        CHECK(cpu_quota(root) == UINT_MAX);
        put("sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "%ld\n", MIN(inner, outer), 0);
    }
    CHECK(cpu_quota(root) == (MIN(inner, outer) + 99999) / 100000);
    CHECK(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0);
}

int main(void) {
    RUN(the_tightest_group_decides, 20);
    return 0;
}
