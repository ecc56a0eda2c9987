#include "euler/exact/homogeneous.h"

#include "euler/exact/number_big.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void wg_homogeneous_init(wg_homogeneous *q) {
    for (int k = 0; k < 4; k++)
        mpz_init(q->at[k]);
}

void wg_homogeneous_clear(wg_homogeneous *q) {
    for (int k = 0; k < 4; k++)
        mpz_clear(q->at[k]);
}

void wg_homogeneous_set(wg_homogeneous *result, const wg_homogeneous *q) {
    for (int k = 0; k < 4; k++)
        mpz_set(result->at[k], q->at[k]);
}

size_t wg_row_bytes(const wg_homogeneous *q) {
    size_t total = 0;
    for (int k = 0; k < 4; k++)
        total += mpz_size(q->at[k]);
    return sizeof(wg_row) + (total ? total : 1) * sizeof(mp_limb_t);
}

wg_row *wg_row_pack(void *room, const wg_homogeneous *q) {
    wg_row *row = room;
    mp_limb_t *limbs = row->limbs;
    limbs[0] = 0;
    for (int k = 0; k < 4; k++) {
        size_t size = mpz_size(q->at[k]);
        row->sizes[k] = (int32_t)size * mpz_sgn(q->at[k]);
        memcpy(limbs, mpz_limbs_read(q->at[k]), size * sizeof(mp_limb_t));
        limbs += size;
    }
    return row;
}

const wg_row *wg_row_new(wg_pool *pool, const wg_homogeneous *q) {
    return wg_row_pack(wg_pool_alloc(pool, wg_row_bytes(q)), q);
}

void wg_homogeneous_reduce(wg_homogeneous *q, mpz_ptr spare) {
    int shortest = -1;
    for (int k = 0; k < 4; k++)
        if (mpz_sgn(q->at[k]) && (shortest < 0 || mpz_size(q->at[k]) <= mpz_size(q->at[shortest])))
            shortest = k;
    if (shortest < 0)
        return;
    mpz_abs(spare, q->at[shortest]);
    for (int k = 0; k < 4 && mpz_cmp_ui(spare, 1) != 0; k++)
        if (k != shortest && !mpz_divisible_p(q->at[k], spare))
            mpz_gcd(spare, spare, q->at[k]);
    if (mpz_cmp_ui(spare, 1) != 0)
        for (int k = 0; k < 4; k++)
            mpz_divexact(q->at[k], q->at[k], spare);
}

void wg_homogeneous_make_point(wg_homogeneous *q) {
    if (mpz_sgn(q->at[3]) < 0)
        for (int k = 0; k < 4; k++)
            mpz_neg(q->at[k], q->at[k]);
}

void wg_homogeneous_from_doubles(wg_homogeneous *result, const double finite[3]) {
    int exponents[3] = {0}, lowest = 0;
    for (int k = 0; k < 3; k++) {
        int64_t mantissa = (int64_t)(frexp(finite[k], &exponents[k]) * 0x1p53);
        int zeros = mantissa ? __builtin_ctzll((uint64_t)mantissa) : 53;
        mpz_set_si(result->at[k], mantissa / ((int64_t)1 << zeros));
        exponents[k] += zeros - 53;
        lowest = exponents[k] < lowest ? exponents[k] : lowest;
    }
    for (int k = 0; k < 3; k++)
        if (exponents[k] > lowest)
            mpz_mul_2exp(result->at[k], result->at[k], exponents[k] - lowest);
    mpz_set_ui(result->at[3], 0);
    mpz_setbit(result->at[3], -lowest);
}

void wg_homogeneous_from_vector(wg_homogeneous *result, const wg_vector *position) {
    wg_number_view rooms[3];
    mpq_srcptr values[3];
    mpz_set_ui(result->at[3], 1);
    for (int k = 0; k < 3; k++) {
        values[k] = wg_number_as_mpq(position->at[k], &rooms[k]);
        mpz_lcm(result->at[3], result->at[3], mpq_denref(values[k]));
    }
    for (int k = 0; k < 3; k++) {
        mpz_divexact(result->at[k], result->at[3], mpq_denref(values[k]));
        mpz_mul(result->at[k], result->at[k], mpq_numref(values[k]));
    }
}

void wg_homogeneous_dot(mpz_ptr result, const wg_homogeneous *a, const wg_homogeneous *b) {
    mpz_mul(result, a->at[0], b->at[0]);
    for (int k = 1; k < 4; k++)
        mpz_addmul(result, a->at[k], b->at[k]);
}

void wg_homogeneous_complete(wg_homogeneous *result, const wg_homogeneous *a, const wg_homogeneous *b,
                             const wg_homogeneous *c, mpz_t *minors) {
    static const int columns[6][2] = {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}};
    /* Component k is c[i] minor[p] - c[j] minor[q] + c[l] minor[r], negated for odd k. */
    static const int terms[4][6] = {
        {1, 5, 2, 4, 3, 3}, {0, 5, 2, 2, 3, 1}, {0, 4, 1, 2, 3, 0}, {0, 3, 1, 1, 2, 0}};
    for (int m = 0; m < 6; m++) {
        mpz_mul(minors[m], a->at[columns[m][0]], b->at[columns[m][1]]);
        mpz_submul(minors[m], a->at[columns[m][1]], b->at[columns[m][0]]);
    }
    for (int k = 0; k < 4; k++) {
        const int *t = terms[k];
        mpz_mul(result->at[k], c->at[t[0]], minors[t[1]]);
        mpz_submul(result->at[k], c->at[t[2]], minors[t[3]]);
        mpz_addmul(result->at[k], c->at[t[4]], minors[t[5]]);
        if (k & 1)
            mpz_neg(result->at[k], result->at[k]);
    }
}

double wg_quotient_to_double(mpz_srcptr numerator, mpz_srcptr denominator, mpz_t *spares, bool *exactly) {
    *exactly = true;
    if (!mpz_sgn(numerator))
        return 0;
    /* A quotient of 62 or 63 bits, with any remainder folded into its last bit, rounds as the true one does.
     */
    long shift = 62 + (long)mpz_sizeinbase(denominator, 2) - (long)mpz_sizeinbase(numerator, 2);
    mpz_mul_2exp(spares[1], shift >= 0 ? numerator : denominator, (mp_bitcnt_t)labs(shift));
    mpz_tdiv_qr(spares[0], spares[1], shift >= 0 ? spares[1] : numerator,
                shift >= 0 ? denominator : spares[1]);
    uint64_t quotient = mpz_getlimbn(spares[0], 0) | (mpz_sgn(spares[1]) != 0);
    double rounded = (double)quotient;
    double value = ldexp(rounded, (int)(shift > INT_MAX / 2   ? INT_MIN / 2
                                        : shift < INT_MIN / 2 ? INT_MAX / 2
                                                              : -shift));
    *exactly = (uint64_t)rounded == quotient && value >= DBL_MIN && value <= DBL_MAX;
    return mpz_sgn(spares[0]) < 0 ? -value : value;
}
