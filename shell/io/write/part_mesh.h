/* One part of an export, as a mesh at the file's precision. */
#ifndef WG_PART_MESH_H
#define WG_PART_MESH_H

#include "compound/mesh/repair/manifold.h"
#include "compound/mesh/round/grid.h"
#include "shell/base/buffer.h"
#include "shell/base/decimal.h"

typedef struct {
    char *name;
    wg_body *body; /* a bounded solid that is not empty, or a lamina */
    bool is_lamina;
    uint32_t colour; /* of its inside, if it was split by colour */
    bool may_vanish; /* it is one of several that came of that */

    /* These are set by wg_part_mesh_round. */
    wg_soup *soup;
    wg_manifold manifold; /* without `indexed`, only if it has a contact */
    bool coloured;
    wg_decimal_style style;
    bool *in_full; /* by point, or NULL: its short decimals might break the solid */
} wg_part_mesh;

void wg_part_mesh_clear(wg_part_mesh *part);

/*
 * Gives the part its mesh, and fails if it vanishes. With `as_text`, the mesh is a solid both to a reader
 * that rounds its decimals to the grid and to one that takes them exactly.
 */
bool wg_part_mesh_round(wg_job *job, wg_part_mesh *part, wg_grid_kind grid, bool as_text, bool indexed);

typedef wg_decimal wg_spelled_point[3];
void wg_spell_point(const wg_part_mesh *part, wg_id point, wg_spelled_point text);
/* The three coordinates with spaces between, after one text and before another. */
void wg_add_spelled_point(wg_buffer *text, const char *before, const wg_part_mesh *part, wg_id point,
                          const char *after);
/* The vertices of a facet likewise, numbered from `first`. */
void wg_add_vertex_numbers(wg_buffer *text, const char *before, const wg_part_mesh *part, size_t facet,
                           size_t first, const char *after);

#endif
