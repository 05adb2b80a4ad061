#include "io/table/claims.h"

enum claim claim_of(struct text cell) {
    static const char *const arcs[] = {"->", "-->", "=>", "directed", NULL};
    static const char *const edges[] = {"--", "---", "<->", "<-->", "undirected", "mutual", NULL};
    static const char *const joints[] = {"-", ":", "=", NULL};
    if (text_among(cell, arcs) >= 0)
        return CLAIM_ARC;
    if (text_is(cell, "<-") || text_is(cell, "<--"))
        return CLAIM_REVERSED_ARC;
    if (text_among(cell, edges) >= 0)
        return CLAIM_EDGE;
    return text_among(cell, joints) >= 0 ? CLAIM_JOINED : CLAIM_NONE;
}
