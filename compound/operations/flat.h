/* A plane as four exact numbers, which, unlike a wg_plane, needs no pool. `{0}` is no plane. */
#ifndef WG_FLAT_H
#define WG_FLAT_H

#include "euler/store/store.h"

/* normal.p + offset = 0. */
typedef struct {
    wg_vector normal;
    wg_number offset;
} wg_flat;

void wg_flat_clear(wg_flat *flat);
#define WG_FLAT __attribute__((cleanup(wg_flat_clear))) wg_flat

void wg_flat_through(wg_flat *result, const wg_vector *point, const wg_vector *normal);
/* With the outward normal. The face must have a plane. */
void wg_flat_of_face(wg_flat *result, wg_exact *exact, const wg_store *store, wg_id face);
/* The same plane, with the opposite normal. The result may be the operand. */
void wg_flat_reverse(wg_flat *result, const wg_flat *flat);
/* The axis that the normal points most along. */
int wg_flat_axis(const wg_flat *flat);
/* Sets the point's coordinate on that axis so that it lies in the plane. */
void wg_flat_project(const wg_flat *flat, wg_vector *point);
/* The unit step along that axis, towards the normal's side. */
wg_vector wg_flat_lift(const wg_flat *flat);

static inline bool wg_flat_is_set(const wg_flat *flat) {
    return !wg_vector_is_zero(&flat->normal);
}

/* Whatever way their normals point. */
bool wg_flats_coincide(const wg_flat *a, const wg_flat *b);

#endif
