/* A region as lofts and sweeps read it, and the faces that they put on it. */
#ifndef WG_LOFT_SECTION_H
#define WG_LOFT_SECTION_H

#include "compound/operations/pieces.h"
#include "compound/region/region.h"

typedef struct {
    const wg_region *region;
    size_t count;         /* of corners */
    wg_vector *positions; /* of each */
    wg_xyz *near;         /* the same, correctly rounded */
    wg_vector normal;     /* to the side from which it is seen */
    wg_xyz unit, centroid;
    uint32_t *groups; /* for each edge, from 1; those of one curve share one */
} wg_section;

/* Fails if the region is empty. The result starts from `{0}`, and is cleared even then. */
bool wg_section_read(wg_job *job, const wg_region *region, wg_section *result);
void wg_section_clear(wg_section *section);
#define WG_SECTION __attribute__((cleanup(wg_section_clear))) wg_section

/* Whether the corner lies inside a curve, and whether the edge that leaves it is part of one. */
static inline bool wg_corner_is_curved(const wg_section *s, const wg_region_loop *loop, wg_id corner) {
    return s->groups[corner] == s->groups[wg_region_previous(loop, corner)];
}
static inline bool wg_side_is_curved(const wg_section *s, const wg_region_loop *loop, wg_id corner) {
    return wg_corner_is_curved(s, loop, corner) || wg_corner_is_curved(s, loop, wg_region_next(loop, corner));
}

/* How far the point lies in front of the section, times the length of its normal. */
void wg_section_height(const wg_section *section, const wg_vector *point, wg_number *result);

/* Fails unless the direction, which has this name, leaves its plane. */
bool wg_section_leaves(wg_job *job, const wg_section *section, const wg_vector *direction, const char *name);

/* A face for each outer loop, with corner i at points[i]. It looks to the front, unless reversed. */
void wg_add_cap(wg_pieces *pieces, const wg_region_loops *loops, const wg_id *points, bool reversed);

/* A wall runs along its near edge, and back along its far one. Either edge may be a single point. */
typedef struct {
    wg_id near[2], far[2];
    wg_paint paint;
    bool reversed;
} wg_wall;

bool wg_wall_is_planar(wg_pieces *pieces, const wg_wall *wall);
/* Twice its area, along its normal. */
wg_xyz wg_wall_normal(const wg_pieces *pieces, const wg_wall *wall);
/*
 * One face if it is planar, and two triangles if nearly so. Otherwise it is four triangles round its centre,
 * which hold the same volume as the ruled surface does.
 */
void wg_add_wall(wg_pieces *pieces, const wg_wall *wall);
/* Four triangles round a given point. */
void wg_add_wall_round(wg_pieces *pieces, const wg_wall *wall, wg_xyz centre);
/* That point, as a rounded one. */
wg_point wg_wall_hub(wg_xyz centre);
/* Of its corners. */
wg_xyz wg_wall_centre(const wg_pieces *pieces, const wg_wall *wall);

/* Adds what `stretch` winds round, either way, as one piece. */
bool wg_add_tangled_stretch(wg_pieces *pieces, wg_pieces *stretch);

#endif
