/* Exact vectors and positions, as commands give them. Ownership is as for numbers. */
#ifndef WG_VECTOR_H
#define WG_VECTOR_H

#include "euler/exact/number.h"

typedef union {
    wg_number at[3];
    struct {
        wg_number x, y, z;
    };
} wg_vector;

void wg_vector_clear(wg_vector *a);
#define WG_VECTOR __attribute__((cleanup(wg_vector_clear))) wg_vector

/* Clears each of them, and frees the array. */
void wg_vectors_free(wg_vector *vectors, size_t count);

void wg_vector_set(wg_vector *result, const wg_vector *a);
void wg_vector_set_doubles(wg_vector *result, const double finite[3]);
void wg_vector_to_doubles(const wg_vector *a, double result[3]);
void wg_vector_add(wg_vector *result, const wg_vector *a, const wg_vector *b);
void wg_vector_subtract(wg_vector *result, const wg_vector *a, const wg_vector *b);
void wg_vector_scale(wg_vector *result, const wg_vector *a, wg_number factor);
void wg_vector_cross(wg_vector *result, const wg_vector *a, const wg_vector *b);
void wg_vector_dot(wg_number *result, const wg_vector *a, const wg_vector *b);
bool wg_vector_is_zero(const wg_vector *a);
int wg_vector_compare(const wg_vector *a, const wg_vector *b); /* by x, then y, then z */

#endif
