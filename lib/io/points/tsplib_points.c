#include "io/points/tsplib_points.h"

#include "base/memory.h"
#include "io/points/pairs.h"
#include "io/points/point_rows.h"

#include <inttypes.h>
#include <math.h>

// As short as the standard has it, since the published tours depend on it.
#define TSPLIB_PI 3.141592

enum {
    MOST_DIMENSIONS = 3,
    MOST_DEGREES = 1000, // more than any angle, and few enough for cosines to keep their digits
};

struct tsplib_measure {
    const char *name;
    enum metric metric;
    size_t dimensions;
};

static const struct tsplib_measure *measure_called(const char *name) {
    static const struct tsplib_measure measures[] = {
        {"EUC_2D", METRIC_ROUNDED, 2},   {"EUC_3D", METRIC_ROUNDED, 3},
        {"CEIL_2D", METRIC_CEILING, 2},  {"CEIL_3D", METRIC_CEILING, 3},
        {"MAN_2D", METRIC_MANHATTAN, 2}, {"MAN_3D", METRIC_MANHATTAN, 3},
        {"MAX_2D", METRIC_MAXIMUM, 2},   {"MAX_3D", METRIC_MAXIMUM, 3},
        {"ATT", METRIC_ATT, 2},          {"GEO", METRIC_GEO, 2}};
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        if (text_is(text_of(name), measures[i].name))
            return &measures[i];
    return NULL;
}

bool is_tsplib_measure(const char *name) {
    return measure_called(name) != NULL;
}

// The lines may come in any order, and are held as they come until their count is known to be true.
struct tsplib_city {
    vertex_t vertex;
    uint64_t line;
    double coordinates[MOST_DIMENSIONS];
};

struct tsplib_cities {
    const struct tsplib_measure *measure;
    struct tsplib_city *items;
    size_t count, room;
    bool is_rounded;
};

// From DDD.MM, degrees and minutes.
static double radians_of(double written) {
    const double degrees = trunc(written);
    return TSPLIB_PI * (degrees + 5 * (written - degrees) / 3) / 180;
}

static enum status read_city(const struct reading *reading, struct line_cursor *cursor,
                             vertex_t count, struct tsplib_cities *cities) {
    const struct tsplib_measure *measure = cities->measure;
    struct text word;
    TRY(cursor_next_word(cursor, &word));
    if (word.length == 0 || is_letter(word.bytes[0]))
        return CURSOR_REFUSE(
            cursor, "the coordinates end after %zu of %" PRIu32 " points: are they cut off?",
            cities->count, count);
    if (!memory_reserve(&cities->items, &cities->room, cities->count + 1, sizeof *cities->items))
        return STATUS_NO_MEMORY;
    struct tsplib_city *city = &cities->items[cities->count++];
    city->line = cursor->number;
    TRY(read_vertex_number(word, count, cursor_report(cursor, reading), &city->vertex));
    for (size_t axis = 0; axis < measure->dimensions; axis++) {
        double *coordinate = &city->coordinates[axis];
        TRY(read_coordinate(take_word(&cursor->rest), '.', &cursor->source->problem, cursor->number,
                            &cities->is_rounded, coordinate));
        if (measure->metric == METRIC_GEO && fabs(*coordinate) > MOST_DEGREES)
            return CURSOR_REFUSE(cursor, "GEO takes degrees, and this is no angle");
        if (measure->metric == METRIC_GEO)
            *coordinate = radians_of(*coordinate);
    }
    if (cursor->rest.length > 0)
        return CURSOR_REFUSE(cursor, "more than the %zu coordinates that %s has",
                             measure->dimensions, measure->name);
    return STATUS_OK;
}

static enum status place_cities(const struct reading *reading, const struct tsplib_cities *cities) {
    const size_t dimensions = cities->measure->dimensions;
    double *coordinates = memory_array(cities->count, dimensions * sizeof *coordinates);
    if (!coordinates)
        return STATUS_NO_MEMORY;
    reading->facts->points = (struct point_set){(vertex_t)cities->count, dimensions, coordinates,
                                                .metric = cities->measure->metric};
    for (size_t vertex = 0; vertex < cities->count; vertex++)
        coordinates[vertex * dimensions] = NAN;
    for (size_t index = 0; index < cities->count; index++) {
        const struct tsplib_city *city = &cities->items[index];
        double *place = coordinates + city->vertex * dimensions;
        if (!isnan(*place))
            return problem_set(&reading->source->problem, city->line,
                               "point %" PRIu32 " has coordinates already", city->vertex + 1);
        memcpy(place, city->coordinates, dimensions * sizeof *place);
    }
    return STATUS_OK;
}

enum status read_tsplib_points(const struct reading *reading, struct line_cursor *cursor,
                               const char *measure, vertex_t count) {
    struct tsplib_cities cities = {.measure = measure_called(measure)};
    enum status status = STATUS_OK;
    while (status == STATUS_OK && cities.count < count)
        status = read_city(reading, cursor, count, &cities);
    if (status == STATUS_OK)
        status = place_cities(reading, &cities);
    memory_free(cities.items);
    if (cities.is_rounded)
        doubt_rounded_coordinates(reading, 0);
    return status;
}
