/* A sum of rationals, added in pairs so that many short terms never meet one long total. */
#ifndef WG_SUM_H
#define WG_SUM_H

#include "euler/exact/number.h"

/* `{0}` is an empty sum. */
typedef struct {
    uint64_t count;
    wg_number partial[40]; /* partial[k] holds 2^k terms if bit k of count is set */
} wg_sum;

void wg_sum_add(wg_sum *sum, wg_number term);
void wg_sum_add_quotient(wg_sum *sum, mpz_srcptr numerator, mpz_srcptr denominator);
/* Leaves the sum empty, which also releases it. */
void wg_sum_take(wg_sum *sum, wg_number *total);

#endif
