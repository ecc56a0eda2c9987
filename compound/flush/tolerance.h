/* Whether a vertex is on a plane, or at another vertex, within their uncertainty. */
#ifndef WG_FLUSH_TOLERANCE_H
#define WG_FLUSH_TOLERANCE_H

#include "euler/exact/nearness.h"
#include "euler/store/store.h"

typedef struct {
    const wg_store *store;
    wg_id vertex;
} wg_vertex_of;

/* How far the vertex may be from the plane, if it was meant to be on it. */
double wg_tolerance(wg_vertex_of v, const wg_plane *plane);
bool wg_nearly_on(wg_exact *exact, wg_vertex_of v, const wg_plane *plane);
bool wg_nearly_at(wg_exact *exact, wg_vertex_of a, wg_vertex_of b);

/* True if the points are no further apart than so many times their uncertainty. */
static inline bool wg_spans_within(const wg_point *from, const wg_point *to, double times) {
    return wg_largest_of(wg_xyz_minus(wg_position(from), wg_position(to)).at) <=
           times * (wg_point_radius(from) + wg_point_radius(to));
}

/* Three corners that are far apart, and a plane that they, and the faces round them, are near. */
typedef struct {
    const wg_plane *plane;
    const wg_point *corners[3];
    double area; /* of their triangle */
    double uncertainty;
} wg_span;

wg_span wg_span_of_face(wg_exact *exact, const wg_store *store, wg_id face);
/* How many times less certain the plane is at p than between its corners, as a lever multiplies a tilt. */
double wg_leverage(const wg_span *span, const wg_point *p);

#endif
