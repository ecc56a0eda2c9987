/* Exact affine maps: p becomes (row[0].p, row[1].p, row[2].p) + shift. Ownership is as for numbers. */
#ifndef WG_AFFINE_H
#define WG_AFFINE_H

#include "euler/exact/vector.h"

typedef struct {
    wg_vector row[3];
    wg_vector shift;
} wg_affine;

void wg_affine_clear(wg_affine *map);
#define WG_AFFINE __attribute__((cleanup(wg_affine_clear))) wg_affine

void wg_affine_set(wg_affine *result, const wg_affine *map);
void wg_affine_identity(wg_affine *result);
void wg_affine_translation(wg_affine *result, const wg_vector *shift);
void wg_affine_scaling(wg_affine *result, const wg_vector *factors);
void wg_affine_compose(wg_affine *result, const wg_affine *second, const wg_affine *first);
bool wg_affine_invert(wg_affine *result, const wg_affine *map); /* false if singular */
void wg_affine_apply(wg_vector *result, const wg_affine *map, const wg_vector *position);
void wg_affine_determinant(wg_number *result, const wg_affine *map);
bool wg_affine_is_identity(const wg_affine *map);

#endif
