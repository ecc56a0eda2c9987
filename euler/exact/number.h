/*
 * Exact rationals. A fraction whose terms fit 63 bits is held inline; a larger one is a shared,
 * immutable GMP value. `{0}` is zero.
 *
 * Parameters are borrowed. A function that takes `wg_number *result` releases what was there, and
 * the result may be one of the operands. Declare owners as `WG_NUMBER x = {0};`.
 */
#ifndef WG_NUMBER_H
#define WG_NUMBER_H

#include "euler/base/job.h"

#include <gmp.h>

typedef struct {
    union {
        int64_t numerator; /* never INT64_MIN */
        struct wg_big_number *big;
    };
    int64_t denominator_less_one; /* -1 marks `big`. Always in lowest terms, and inline if it fits. */
} wg_number;

static inline bool wg_number_is_big(wg_number a) {
    return a.denominator_less_one < 0;
}

/* Needs no release. */
static inline wg_number wg_integer(int64_t value) {
    return (wg_number){.numerator = value};
}

void wg_big_number_retain(struct wg_big_number *big); /* thread-safe, as is release */
void wg_big_number_release(struct wg_big_number *big);

static inline wg_number wg_number_retain(wg_number a) {
    if (wg_number_is_big(a))
        wg_big_number_retain(a.big);
    return a;
}

/* Releases *a and leaves zero there. */
static inline void wg_number_clear(wg_number *a) {
    if (wg_number_is_big(*a))
        wg_big_number_release(a->big);
    *a = wg_integer(0);
}

static inline void wg_number_set(wg_number *result, wg_number a) {
    wg_number_retain(a);
    wg_number_clear(result);
    *result = a;
}

#define WG_NUMBER __attribute__((cleanup(wg_number_clear))) wg_number

void wg_number_set_fraction(wg_number *result, int64_t numerator, int64_t denominator);
void wg_number_set_double(wg_number *result, double finite);
void wg_number_set_mpq(wg_number *result, mpq_srcptr value);
void wg_number_set_quotient(wg_number *result, mpz_srcptr numerator, mpz_srcptr denominator);
void wg_number_get_mpq(mpq_ptr result, wg_number a);

/* Reads a whole decimal such as `-1.5e3` exactly, in any locale. Fails on other text, or a huge exponent. */
bool wg_number_parse(wg_job *job, wg_number *result, const char *text, size_t length);

double wg_number_to_double(wg_number a);                 /* correctly rounded */
bool wg_number_to_integer(wg_number a, int64_t *result); /* false unless whole and in range */
bool wg_number_is_whole(wg_number a);
size_t wg_number_bits(wg_number a); /* of the longer term */

void wg_number_add(wg_number *result, wg_number a, wg_number b);
void wg_number_subtract(wg_number *result, wg_number a, wg_number b);
void wg_number_multiply(wg_number *result, wg_number a, wg_number b);
void wg_number_divide(wg_number *result, wg_number a, wg_number nonzero);
void wg_number_negate(wg_number *result, wg_number a);
void wg_number_floor(wg_number *result, wg_number a);
int wg_number_sign(wg_number a);
int wg_number_compare(wg_number a, wg_number b);

/* A script's number that outgrows the first is rounded to the second. */
enum { WG_SCRIPT_BITS = 4096, WG_ROUNDED_BITS = 256 };
void wg_number_round_to_bits(wg_number *result, wg_number a, unsigned bits); /* nearest, ties to even */
void wg_number_fit_script(wg_number *a);

/* The true value where it is rational, else the correctly rounded 53-bit one. Angles are degrees. */
void wg_number_sin(wg_number *result, wg_number degrees);
void wg_number_cos(wg_number *result, wg_number degrees);
void wg_number_sqrt(wg_number *result, wg_number nonnegative);

/* The caller frees these. */
char *wg_number_text(wg_number a);       /* as PRINT shows it */
char *wg_number_exact_text(wg_number a); /* "7/3" or "7" */

#endif
