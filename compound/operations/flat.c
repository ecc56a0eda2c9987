#include "compound/operations/flat.h"

void wg_flat_clear(wg_flat *flat) {
    wg_vector_clear(&flat->normal);
    wg_number_clear(&flat->offset);
}

void wg_flat_through(wg_flat *result, const wg_vector *point, const wg_vector *normal) {
    wg_vector_set(&result->normal, normal);
    wg_vector_dot(&result->offset, point, normal);
    wg_number_negate(&result->offset, result->offset);
}

void wg_flat_of_face(wg_flat *result, wg_exact *exact, const wg_store *store, wg_id face) {
    wg_plane_equation(exact, store->faces[face].plane, &result->normal, &result->offset);
    if (wg_outward(store, face) < 0)
        wg_flat_reverse(result, result);
}

void wg_flat_reverse(wg_flat *result, const wg_flat *flat) {
    wg_vector_scale(&result->normal, &flat->normal, wg_integer(-1));
    wg_number_negate(&result->offset, flat->offset);
}

int wg_flat_axis(const wg_flat *flat) {
    WG_VECTOR squares = {0};
    int axis = 0;
    for (int k = 0; k < 3; k++) {
        wg_number_multiply(&squares.at[k], flat->normal.at[k], flat->normal.at[k]);
        if (wg_number_compare(squares.at[k], squares.at[axis]) > 0)
            axis = k;
    }
    return axis;
}

void wg_flat_project(const wg_flat *flat, wg_vector *point) {
    int axis = wg_flat_axis(flat);
    WG_NUMBER height = {0};
    wg_vector_dot(&height, &flat->normal, point);
    wg_number_add(&height, height, flat->offset);
    wg_number_divide(&height, height, flat->normal.at[axis]);
    wg_number_subtract(&point->at[axis], point->at[axis], height);
}

wg_vector wg_flat_lift(const wg_flat *flat) {
    wg_vector lift = {0};
    int axis = wg_flat_axis(flat);
    lift.at[axis] = wg_integer(wg_number_sign(flat->normal.at[axis]));
    return lift;
}

bool wg_flats_coincide(const wg_flat *a, const wg_flat *b) {
    WG_VECTOR cross = {0};
    WG_VECTOR on_a = {0};
    WG_VECTOR on_b = {0};
    wg_vector_cross(&cross, &a->normal, &b->normal);
    wg_flat_project(a, &on_a);
    wg_flat_project(b, &on_b);
    return wg_vector_is_zero(&cross) && !wg_vector_compare(&on_a, &on_b);
}
