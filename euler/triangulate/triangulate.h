/*
 * Triangles for a face, in n log n time. They use every vertex of the face and no other, have area, and
 * wind as its outer loop does. Loops may touch at points, and rings may be slits or lone vertices.
 * Exact predicates decide what is valid; doubles only choose well-shaped triangles among the valid ones.
 */
#ifndef WG_TRIANGULATE_H
#define WG_TRIANGULATE_H

#include "euler/store/store.h"

typedef struct {
    wg_id corner[3];
} wg_triangle;

typedef WG_ARRAY(wg_triangle) wg_triangles;

/* A face that is not planar is judged by its shadow along the axis that it faces most. */
typedef enum {
    WG_TRIANGULATED,          /* exactly, and each edge of the face is the side of a triangle */
    WG_TRIANGULATED_UNEVENLY, /* exactly, but some edge is split at a vertex that touches it, or bounds no
                                 area */
    WG_NO_AREA,               /* there are no triangles */
    WG_NOT_TRIANGULATED, /* the loops cross: the triangles span each loop, but may overlap or have no area */
} wg_triangulation_result;

/* Working space: one for each thread. It borrows `exact`. */
typedef struct wg_triangulator wg_triangulator;

wg_triangulator *wg_triangulator_new(wg_exact *exact);
void wg_triangulator_free(wg_triangulator *triangulator);

static inline void wg_triangulator_free_at(wg_triangulator **triangulator) {
    wg_triangulator_free(*triangulator);
}
#define WG_TRIANGULATOR __attribute__((cleanup(wg_triangulator_free_at))) wg_triangulator

/*
 * Shapes are judged by each point's `approx`, which depends on how the point was made. For triangles that
 * depend on the geometry alone, lend each vertex's wg_point_round here.
 */
void wg_triangulator_judge_by(wg_triangulator *triangulator, const double (*positions)[3]);

/* The axis along which the last face was seen. */
int wg_triangulator_axis(const wg_triangulator *triangulator);

/* Appends to `result`. The corners are vertices of the store. */
wg_triangulation_result wg_triangulate_face(wg_triangulator *triangulator, const wg_store *store, wg_id face,
                                            wg_triangles *result);

/*
 * The same for loops that lie end to end in `points`: loop i stops before loop_ends[i]. Rings wind against
 * outer loops, of which there may be several. The corners are indices into `points`.
 */
wg_triangulation_result wg_triangulate_loops(wg_triangulator *triangulator, const wg_point *points,
                                             const wg_id *loop_ends, size_t loop_count, wg_triangles *result);

/* Whether such loops, seen from this end of this axis, cross nowhere and wind round each spot once or not at
 * all. */
bool wg_loops_bound_a_face(wg_triangulator *triangulator, const wg_point *points, const wg_id *loop_ends,
                           size_t loop_count, int axis, int sign);

#endif
