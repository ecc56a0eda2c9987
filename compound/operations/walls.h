/* Straight sweeps whose walls are smooth where their outlines are curved. */
#ifndef WG_WALLS_H
#define WG_WALLS_H

#include "euler/store/body.h"
#include "euler/store/surface.h"

/* The lamina's prism, in minimal form and with its attributes. Fails if the vector lies in its plane. */
wg_body *wg_lamina_prism(wg_job *job, wg_body *lamina, const wg_vector *vector);

/*
 * For a sweep by Euler operators, which leaves the edges of the base their numbers, and makes the faces from
 * `first_wall` on. The walls on edges that share a tag in `base` become one new group, and those on its arcs
 * cylinders. Numbers and facts stay.
 */
wg_body *wg_smooth_walls(wg_job *job, wg_body *swept, wg_body *base, uint32_t first_wall);
/* The same after the sweep of a lamina, or of a face, that was `before`. */
wg_body *wg_smooth_pulled_walls(wg_job *job, wg_body *swept, wg_body *before);

/* An edge that a wall will rise from, and that lies on a curve. */
typedef struct {
    wg_id edge;
    uint32_t tag;
    wg_surface arc; /* it is not sound if there is none */
} wg_rim;

typedef struct {
    WG_ARRAY(wg_rim) list; /* by their edges; the caller frees it */
    wg_id first_wall;
} wg_rims;

/* The same in two steps, for a solid with no curves, so that it need not be read as it was before the pull.
 */
wg_rims wg_rims_of_face(const wg_store *numbered, wg_id face);
wg_body *wg_smooth_rims(wg_job *job, wg_body *swept, const wg_rims *rims);

#endif
