/* The exact convex hull. */
#ifndef WG_HULL_H
#define WG_HULL_H

#include "euler/store/body.h"

/*
 * Of the bodies' vertices and the points together. It is in minimal form, and numbered by position alone.
 * It is empty if they all lie in one plane. Fails for an unbounded body.
 */
wg_body *wg_hull(wg_job *job, wg_body *const *bodies, size_t body_count, const wg_vector *points,
                 size_t point_count);
/* For the inner nodes of a model, whose numbers nobody sees. It may wait until it is read. */
wg_body *wg_hull_in_model(wg_job *job, wg_body *const *bodies, size_t body_count, const wg_vector *points,
                          size_t point_count);

#endif
