/* Bounding boxes, rounded outwards to floats. Boxes that touch overlap. */
#ifndef WG_BOX_H
#define WG_BOX_H

#include "euler/store/store.h"

#include <math.h>
#ifdef __SSE2__
#include <xmmintrin.h>
#endif

typedef struct {
    float lo[3], hi[3];
} wg_box;

wg_box wg_box_empty(void);
wg_box wg_box_of_space(void);
wg_box wg_box_around(const double lo[3], const double hi[3], double error);
wg_box wg_box_of_point(const wg_point *p);
wg_box wg_box_of_edge(const wg_store *store, wg_id edge);
wg_box wg_box_of_loop(const wg_store *store, wg_id loop);
/* Widened by its corners' uncertainty. *radius is raised to at least that. */
wg_box wg_box_of_meant_loop(const wg_store *store, wg_id loop, double *radius);
/* No more than the squared distance from anything in one box to anything in the other. */
double wg_box_gap(const wg_box *a, const wg_box *b);

static inline bool wg_box_is_empty(const wg_box *box) {
    return box->lo[0] > box->hi[0];
}

static inline float wg_box_girth(const wg_box *box) {
    return (box->hi[0] - box->lo[0]) + (box->hi[1] - box->lo[1]) + (box->hi[2] - box->lo[2]);
}

/* Zero where the box is empty or endless. */
static inline float wg_box_centre(const wg_box *box, int axis) {
    float centre = box->lo[axis] / 2 + box->hi[axis] / 2;
    return isfinite(centre) ? centre : 0;
}

#ifdef __SSE2__
/* Every x86-64 has these instructions. The first three lanes hold a corner; the fourth is to be ignored. */
static inline __m128 wg_lower_lanes(const wg_box *box) {
    return _mm_loadu_ps((const float *)box);
}

static inline __m128 wg_upper_lanes(const wg_box *box) {
    __m128 last_four = _mm_loadu_ps((const float *)box + 2);
    return _mm_shuffle_ps(last_four, last_four, _MM_SHUFFLE(3, 3, 2, 1));
}

static inline bool wg_boxes_overlap(const wg_box *a, const wg_box *b) {
    __m128 both = _mm_and_ps(_mm_cmple_ps(wg_lower_lanes(a), wg_upper_lanes(b)),
                             _mm_cmple_ps(wg_lower_lanes(b), wg_upper_lanes(a)));
    return (_mm_movemask_ps(both) & 7) == 7;
}
#else
static inline bool wg_boxes_overlap(const wg_box *a, const wg_box *b) {
    return (a->lo[0] <= b->hi[0]) & (b->lo[0] <= a->hi[0]) & (a->lo[1] <= b->hi[1]) & (b->lo[1] <= a->hi[1]) &
           (a->lo[2] <= b->hi[2]) & (b->lo[2] <= a->hi[2]);
}
#endif

static inline void wg_box_include(wg_box *box, const wg_box *other) {
    for (int k = 0; k < 3; k++) {
        box->lo[k] = other->lo[k] < box->lo[k] ? other->lo[k] : box->lo[k];
        box->hi[k] = other->hi[k] > box->hi[k] ? other->hi[k] : box->hi[k];
    }
}

static inline bool wg_box_contains(const wg_box *outer, const wg_box *inner) {
    bool within = true;
    for (int k = 0; k < 3; k++)
        within &= (outer->lo[k] <= inner->lo[k]) & (inner->hi[k] <= outer->hi[k]);
    return within;
}

#endif
