#include "base/sort.h"

#include "support/check.h"

#include <stdlib.h>

// Keys of a few bits or many, near either end of the range, and evenly spread or crowded.
static void check_sorting(struct random *random, size_t count) {
    struct keyed *items = calloc(count + 1, sizeof *items);
    uint64_t *keys = calloc(count + 1, sizeof *keys);
    CHECK(items && keys);
    const int least_shift = (int)between(random, 0, 63);
    const int most_shift = between(random, 0, 1) ? least_shift : 63;
    const uint64_t flip = between(random, 0, 1) ? UINT64_MAX : 0;
    for (size_t i = 0; i < count; i++) {
        keys[i] = random_next(random) >> between(random, least_shift, most_shift) ^ flip;
        items[i] = (struct keyed){keys[i], i};
    }
    CHECK_OK(sort_keyed(items, count));
    for (size_t i = 0; i < count; i++) {
        CHECK(items[i].value < count && items[i].key == keys[items[i].value]);
        CHECK(i == 0 || items[i - 1].key < items[i].key ||
              (items[i - 1].key == items[i].key && items[i - 1].value < items[i].value));
    }
    free(items);
    free(keys);
}

static void few_items_sort_stably(struct random *random) {
    check_sorting(random, (size_t)between(random, 0, 1 << between(random, 1, 12)));
}

static void many_items_sort_stably(struct random *random) {
    check_sorting(random, (size_t)between(random, 60000, 250000));
}

int main(void) {
    RUN(few_items_sort_stably, 500);
    RUN(many_items_sort_stably, 15);
    return 0;
}
