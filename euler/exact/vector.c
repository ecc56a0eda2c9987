#include "euler/exact/vector.h"

#include <stdlib.h>

void wg_vector_clear(wg_vector *a) {
    for (int k = 0; k < 3; k++)
        wg_number_clear(&a->at[k]);
}

void wg_vectors_free(wg_vector *vectors, size_t count) {
    for (size_t i = 0; i < count; i++)
        wg_vector_clear(&vectors[i]);
    free(vectors);
}

void wg_vector_set(wg_vector *result, const wg_vector *a) {
    for (int k = 0; k < 3; k++)
        wg_number_set(&result->at[k], a->at[k]);
}

void wg_vector_set_doubles(wg_vector *result, const double finite[3]) {
    for (int k = 0; k < 3; k++)
        wg_number_set_double(&result->at[k], finite[k]);
}

void wg_vector_to_doubles(const wg_vector *a, double result[3]) {
    for (int k = 0; k < 3; k++)
        result[k] = wg_number_to_double(a->at[k]);
}

void wg_vector_add(wg_vector *result, const wg_vector *a, const wg_vector *b) {
    for (int k = 0; k < 3; k++)
        wg_number_add(&result->at[k], a->at[k], b->at[k]);
}

void wg_vector_subtract(wg_vector *result, const wg_vector *a, const wg_vector *b) {
    for (int k = 0; k < 3; k++)
        wg_number_subtract(&result->at[k], a->at[k], b->at[k]);
}

void wg_vector_scale(wg_vector *result, const wg_vector *a, wg_number factor) {
    WG_NUMBER held = wg_number_retain(factor); /* it may be a component of the result */
    for (int k = 0; k < 3; k++)
        wg_number_multiply(&result->at[k], a->at[k], held);
}

void wg_vector_cross(wg_vector *result, const wg_vector *a, const wg_vector *b) {
    wg_vector product = {0};
    WG_NUMBER term = {0};
    for (int k = 0; k < 3; k++) {
        int i = (k + 1) % 3, j = (k + 2) % 3;
        wg_number_multiply(&product.at[k], a->at[i], b->at[j]);
        wg_number_multiply(&term, a->at[j], b->at[i]);
        wg_number_subtract(&product.at[k], product.at[k], term);
    }
    wg_vector_clear(result);
    *result = product;
}

void wg_vector_dot(wg_number *result, const wg_vector *a, const wg_vector *b) {
    wg_number sum = {0};
    WG_NUMBER term = {0};
    for (int k = 0; k < 3; k++) {
        wg_number_multiply(&term, a->at[k], b->at[k]);
        wg_number_add(&sum, sum, term);
    }
    wg_number_clear(result);
    *result = sum;
}

bool wg_vector_is_zero(const wg_vector *a) {
    return wg_number_sign(a->x) == 0 && wg_number_sign(a->y) == 0 && wg_number_sign(a->z) == 0;
}

int wg_vector_compare(const wg_vector *a, const wg_vector *b) {
    int order = 0;
    for (int k = 0; k < 3 && order == 0; k++)
        order = wg_number_compare(a->at[k], b->at[k]);
    return order;
}
