#include "cli/inputs/point_input.h"

#include "cli/inputs/kept_input.h"

void cli_take_points(struct cli *cli, const char *name_column, const char *coordinate_columns) {
    struct read_options *reading = &cli->reading;
    const bool keeps_edges = cli->kept && cli->kept->form == FORM_KEPT;
    const char *unfit = keeps_edges                   ? "--keep"
                        : reading->weight_column      ? "--weight"
                        : cli->unweighted             ? "--unweighted"
                        : reading->has_default_weight ? "--default-weight"
                        : reading->end_columns        ? "--ends"
                        : reading->is_bipartite       ? "--bipartite"
                                                      : NULL;
    if (reading->format == FORMAT_POINTS && unfit)
        cli_usage_error(
            "%s does not apply to -f points, whose rows are no edges (--coordinates and "
            "--names pick their columns)",
            unfit);
    if (reading->format != FORMAT_POINTS && (name_column || coordinate_columns))
        cli_usage_error("--names and --coordinates pick the columns of -f points");
    reading->name_column = name_column;
    reading->coordinate_columns = coordinate_columns;
    reading->wants_points = !keeps_edges;
}

void cli_check_distances(enum status status) {
    if (status == STATUS_OVERFLOW)
        cli_fail("overflow: two points lie more than 1.8e308 apart");
    cli_check(status);
}
