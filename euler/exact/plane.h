/* Planes: normal.p + offset = 0. They live in pools, and faces and points refer to them. */
#ifndef WG_PLANE_H
#define WG_PLANE_H

#include "euler/exact/point.h"

struct wg_plane {
    double near[4];      /* normal and offset, scaled so that the largest normal component is about 1 */
    double normal_error; /* of each component; it covers the rounding of a dot product too */
    double offset_error;
    const struct wg_row *_Atomic row; /* coprime integers, worked out when first needed */
    const struct wg_basis *basis;     /* how to work them out */
    uint32_t corners[3];              /* three points of the basis, counter-clockwise */
    uint8_t axis;                     /* the normal's component here is large, and never zero */
    bool on_axis;                     /* the normal lies along `axis`, and `near` is exact */
};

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

#endif
