/* Making planes, and the points where they meet. */
#ifndef WG_PLANE_H
#define WG_PLANE_H

#include "euler/exact/point.h"

/* NULL if the points are collinear. The normal points to where a, b, c run counter-clockwise. */
const wg_plane *wg_plane_through(wg_exact *exact, wg_pool *pool, const wg_point *a, const wg_point *b,
                                 const wg_point *c);
const wg_plane *wg_plane_from_normal(wg_pool *pool, const wg_vector *position, const wg_vector *nonzero);
/* The results are coprime integers. */
void wg_plane_equation(wg_exact *exact, const wg_plane *plane, wg_vector *normal, wg_number *offset);

/* The normals must be independent. */
wg_point wg_point_meet(wg_exact *exact, const wg_plane *a, const wg_plane *b, const wg_plane *c);
/* Where the line through a and b meets a plane that is not parallel to it. Slower than a meet. */
wg_point wg_point_on_line(wg_exact *exact, wg_pool *pool, const wg_point *a, const wg_point *b,
                          const wg_plane *plane);
/* Where the line through ends 0 and 1 crosses that through 2 and 3, as seen along an axis. */
wg_point wg_point_of_lines(wg_exact *exact, wg_pool *pool, const wg_point *const ends[4], int axis);

/* For code that makes recipes. */
/* `at` are the points that `corners` name. False if they are collinear. */
bool wg_plane_init(wg_exact *exact, wg_plane *plane, const wg_basis *basis, const uint32_t corners[3],
                   const wg_point *const at[3]);
/* Scales `near` and its errors, or takes them afresh from the exact value. False if there is no normal. */
bool wg_plane_settle(wg_exact *exact, wg_plane *plane);
/* The quad is reduced in place. False if there is no normal. */
bool wg_plane_init_from_quad(wg_exact *exact, wg_pool *pool, wg_plane *plane, wg_quad *q);
/* Makes `near` exact, for a plane that is known to lie across an axis at this coordinate. */
void wg_plane_put_on_axis(wg_plane *plane, int axis, double coordinate);

#endif
