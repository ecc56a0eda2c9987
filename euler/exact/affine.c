#include "euler/exact/affine.h"

void wg_affine_clear(wg_affine *map) {
    for (int i = 0; i < 3; i++)
        wg_vector_clear(&map->row[i]);
    wg_vector_clear(&map->shift);
}

/* Results are made aside and then moved, so that they may be operands too. */
static void move_into(wg_affine *result, const wg_affine *made) {
    wg_affine_clear(result);
    *result = *made;
}

void wg_affine_set(wg_affine *result, const wg_affine *map) {
    for (int i = 0; i < 3; i++)
        wg_vector_set(&result->row[i], &map->row[i]);
    wg_vector_set(&result->shift, &map->shift);
}

void wg_affine_identity(wg_affine *result) {
    wg_affine_clear(result);
    for (int i = 0; i < 3; i++)
        result->row[i].at[i] = wg_integer(1);
}

void wg_affine_translation(wg_affine *result, const wg_vector *shift) {
    wg_affine made = {0};
    wg_affine_identity(&made);
    wg_vector_set(&made.shift, shift);
    move_into(result, &made);
}

void wg_affine_scaling(wg_affine *result, const wg_vector *factors) {
    wg_affine made = {0};
    for (int i = 0; i < 3; i++)
        wg_number_set(&made.row[i].at[i], factors->at[i]);
    move_into(result, &made);
}

void wg_affine_compose(wg_affine *result, const wg_affine *second, const wg_affine *first) {
    wg_affine made = {0};
    for (int j = 0; j < 3; j++) {
        wg_vector column = {.at = {first->row[0].at[j], first->row[1].at[j], first->row[2].at[j]}};
        for (int i = 0; i < 3; i++)
            wg_vector_dot(&made.row[i].at[j], &second->row[i], &column);
    }
    wg_affine_apply(&made.shift, second, &first->shift);
    move_into(result, &made);
}

bool wg_affine_invert(wg_affine *result, const wg_affine *map) {
    WG_NUMBER determinant = {0};
    wg_affine_determinant(&determinant, map);
    if (wg_number_sign(determinant) == 0)
        return false;
    wg_affine made = {0};
    WG_VECTOR column = {0};
    for (int j = 0; j < 3; j++) {
        wg_vector_cross(&column, &map->row[(j + 1) % 3], &map->row[(j + 2) % 3]);
        for (int i = 0; i < 3; i++)
            wg_number_divide(&made.row[i].at[j], column.at[i], determinant);
    }
    wg_affine_apply(&column, &made, &map->shift);
    wg_vector_scale(&made.shift, &column, wg_integer(-1));
    move_into(result, &made);
    return true;
}

void wg_affine_apply(wg_vector *result, const wg_affine *map, const wg_vector *position) {
    WG_VECTOR turned = {0};
    for (int i = 0; i < 3; i++)
        wg_vector_dot(&turned.at[i], &map->row[i], position);
    wg_vector_add(result, &turned, &map->shift);
}

void wg_affine_determinant(wg_number *result, const wg_affine *map) {
    WG_VECTOR across = {0};
    wg_vector_cross(&across, &map->row[1], &map->row[2]);
    wg_vector_dot(result, &map->row[0], &across);
}

bool wg_affine_is_identity(const wg_affine *map) {
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            if (wg_number_compare(map->row[i].at[j], wg_integer(i == j)) != 0)
                return false;
    return wg_vector_is_zero(&map->shift);
}
