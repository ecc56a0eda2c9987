/* The representation of numbers, and their arithmetic. */
#include "euler/exact/number.h"

#include "euler/base/alloc.h"
#include "euler/exact/gcd.h"
#include "euler/exact/number_big.h"
#include "euler/exact/uncertainty.h"

#include <stdatomic.h>

_Static_assert(GMP_NUMB_BITS == 64, "an inline term must fit one limb");

struct wg_big_number {
    atomic_size_t references;
    mpq_t value;
};

typedef __int128 wide;
typedef unsigned __int128 unsigned_wide;

void wg_big_number_retain(struct wg_big_number *big) {
    atomic_fetch_add_explicit(&big->references, 1, memory_order_relaxed);
}

void wg_big_number_release(struct wg_big_number *big) {
    if (atomic_fetch_sub_explicit(&big->references, 1, memory_order_acq_rel) == 1) {
        mpq_clear(big->value);
        free(big);
    }
}

static inline uint64_t magnitude(int64_t value) {
    return value < 0 ? -(uint64_t)value : (uint64_t)value;
}

static inline int64_t denominator_of(wg_number a) {
    return a.denominator_less_one + 1;
}

static inline bool both_inline(wg_number a, wg_number b) {
    return (a.denominator_less_one | b.denominator_less_one) >= 0;
}

static inline bool both_small_integers(wg_number a, wg_number b) {
    return (a.denominator_less_one | b.denominator_less_one) == 0;
}

static inline void replace(wg_number *result, wg_number value) {
    if (wg_number_is_big(*result))
        wg_big_number_release(result->big);
    *result = value;
}

static inline int64_t divide_exactly(int64_t value, int64_t divisor) {
    return (divisor & (divisor - 1)) == 0 ? value >> __builtin_ctzll((uint64_t)divisor) : value / divisor;
}

mpq_srcptr wg_number_as_mpq(wg_number a, wg_number_view *room) {
    if (wg_number_is_big(a))
        return a.big->value;
    a = wg_number_literal(a);
    room->limbs[0] = magnitude(a.numerator);
    room->limbs[1] = (mp_limb_t)denominator_of(a);
    mpz_t numerator = MPZ_ROINIT_N(&room->limbs[0], (a.numerator > 0) - (a.numerator < 0));
    mpz_t denominator = MPZ_ROINIT_N(&room->limbs[1], 1);
    *mpq_numref(room->value) = *numerator;
    *mpq_denref(room->value) = *denominator;
    return room->value;
}

static bool fits_inline(mpz_srcptr term) {
    return mpz_size(term) <= 1 && mpz_getlimbn(term, 0) <= INT64_MAX;
}

static bool set_if_inline(wg_number *result, mpq_srcptr value) {
    if (!fits_inline(mpq_numref(value)) || !fits_inline(mpq_denref(value)))
        return false;
    replace(result, (wg_number){.numerator = mpq_sgn(value) * (int64_t)mpz_getlimbn(mpq_numref(value), 0),
                                .denominator_less_one = (int64_t)mpz_getlimbn(mpq_denref(value), 0) - 1});
    return true;
}

static wg_number big_of(mpq_ptr taken) {
    struct wg_big_number *big = WG_NEW(struct wg_big_number, 1);
    atomic_init(&big->references, 1);
    *big->value = *taken;
    return (wg_number){.big = big, .denominator_less_one = INT64_MIN};
}

void wg_number_take_mpq(wg_number *result, mpq_ptr value) {
    if (set_if_inline(result, value)) {
        mpq_clear(value);
        return;
    }
    replace(result, big_of(value));
}

/* In the short form of a denominator, this bit marks the exponent of a power of two. */
static const uint32_t POWER_OF_TWO = 1u << 31;

wg_number wg_rounded_number_literal(wg_number a) {
    uint32_t form = (uint32_t)a.denominator_less_one;
    if (form) {
        a.denominator_less_one = (form & POWER_OF_TWO ? (int64_t)1 << (form ^ POWER_OF_TWO) : form) - 1;
        return a;
    }
    wg_number plain = {0};
    a.denominator_less_one = INT64_MIN;
    return set_if_inline(&plain, a.big->value) ? plain : a;
}

void wg_number_set_uncertainty(wg_number *a, double uncertainty) {
    uint64_t packed = wg_pack_uncertainty(uncertainty, 31), form = 0;
    if (wg_number_is_rounded(*a))
        wg_number_set(a, wg_rounded_number_literal(*a));
    if (!packed)
        return;
    if (wg_number_is_plain(*a)) {
        uint64_t below = (uint64_t)denominator_of(*a);
        form = below < POWER_OF_TWO ? below : below & (below - 1) ? 0 : POWER_OF_TWO | __builtin_ctzll(below);
        if (!form) {
            mpq_t value;
            mpq_init(value);
            wg_number_get_mpq(value, *a);
            *a = big_of(value);
        }
    }
    a->denominator_less_one = INT64_MIN | (int64_t)(packed << 32 | form);
}

void wg_number_set_mpq(wg_number *result, mpq_srcptr value) {
    if (set_if_inline(result, value))
        return;
    mpq_t copy;
    mpz_init_set(mpq_numref(copy), mpq_numref(value));
    mpz_init_set(mpq_denref(copy), mpq_denref(value));
    wg_number_take_mpq(result, copy);
}

void wg_number_set_quotient(wg_number *result, mpz_srcptr numerator, mpz_srcptr denominator) {
    if (mpz_fits_slong_p(numerator) && mpz_fits_slong_p(denominator)) {
        wg_number_set_fraction(result, mpz_get_si(numerator), mpz_get_si(denominator));
        return;
    }
    mpq_t value;
    mpz_init_set(mpq_numref(value), numerator);
    mpz_init_set(mpq_denref(value), denominator);
    mpq_canonicalize(value);
    wg_number_take_mpq(result, value);
}

void wg_number_get_mpq(mpq_ptr result, wg_number a) {
    wg_number_view room;
    mpq_set(result, wg_number_as_mpq(a, &room));
}

static void init_wide(mpz_ptr term, wide value) {
    unsigned_wide size = value < 0 ? -(unsigned_wide)value : (unsigned_wide)value;
    mpz_init2(term, 128);
    mp_limb_t *limbs = mpz_limbs_write(term, 2);
    limbs[0] = (mp_limb_t)size;
    limbs[1] = (mp_limb_t)(size >> 64);
    mpz_limbs_finish(term, value < 0 ? -2 : 2);
}

static void set_wide_as_big(wg_number *result, wide numerator, wide denominator) {
    mpq_t value;
    init_wide(mpq_numref(value), numerator);
    init_wide(mpq_denref(value), denominator);
    wg_number_take_mpq(result, value);
}

/* The terms are coprime, and the denominator is positive. */
static inline void set_wide(wg_number *result, wide numerator, wide denominator) {
    if (numerator > INT64_MIN && numerator <= INT64_MAX && denominator <= INT64_MAX)
        replace(result, (wg_number){.numerator = (int64_t)numerator,
                                    .denominator_less_one = (int64_t)denominator - 1});
    else
        set_wide_as_big(result, numerator, denominator);
}

void wg_number_set_fraction(wg_number *result, int64_t numerator, int64_t denominator) {
    if (!denominator) {
        wg_number_clear(result);
        return;
    }
    uint64_t common = wg_gcd(magnitude(numerator), magnitude(denominator));
    wide size = magnitude(numerator) / common;
    set_wide(result, (numerator < 0) != (denominator < 0) ? -size : size, magnitude(denominator) / common);
}

bool wg_number_to_integer(wg_number a, int64_t *result) {
    a = wg_number_literal(a);
    if (a.denominator_less_one != 0)
        return false;
    *result = a.numerator;
    return true;
}

bool wg_number_is_whole(wg_number a) {
    a = wg_number_literal(a);
    return wg_number_is_big(a) ? mpz_cmp_ui(mpq_denref(a.big->value), 1) == 0 : a.denominator_less_one == 0;
}

size_t wg_number_bits(wg_number a) {
    a = wg_number_literal(a);
    if (!wg_number_is_big(a))
        return 64 - (size_t)__builtin_clzll(magnitude(a.numerator) | (uint64_t)denominator_of(a));
    size_t above = mpz_sizeinbase(mpq_numref(a.big->value), 2);
    size_t below = mpz_sizeinbase(mpq_denref(a.big->value), 2);
    return above > below ? above : below;
}

static void operate_big(wg_number *result, wg_number a, wg_number b,
                        void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr)) {
    wg_number_view room_a, room_b;
    mpq_t value;
    mpq_init(value);
    operation(value, wg_number_as_mpq(a, &room_a), wg_number_as_mpq(b, &room_b));
    wg_number_take_mpq(result, value);
}

static inline bool either_rounded(wg_number a, wg_number b) {
    return wg_number_is_rounded(a) || wg_number_is_rounded(b);
}

static void operate_rounded(wg_number *result, wg_number a, wg_number b,
                            void (*operation)(wg_number *, wg_number, wg_number), double uncertainty) {
    operation(result, wg_number_literal(a), wg_number_literal(b));
    wg_number_set_uncertainty(result, uncertainty);
}

static inline bool is_integer(wg_number a, int64_t value) {
    return a.denominator_less_one == 0 && a.numerator == value;
}

static void add_fractions(wg_number *result, wg_number a, wg_number b) {
    int64_t below_a = denominator_of(a), below_b = denominator_of(b);
    int64_t common = below_a == below_b ? below_a : (int64_t)wg_gcd((uint64_t)below_a, (uint64_t)below_b);
    int64_t only_a = divide_exactly(below_a, common), only_b = divide_exactly(below_b, common);
    wide sum = (wide)a.numerator * only_b + (wide)b.numerator * only_a;
    /* Only a factor of `common` can cancel. */
    if (common == 1) {
        set_wide(result, sum, (wide)below_a * below_b);
    } else if (sum == (int64_t)sum) {
        int64_t cancelled = (int64_t)wg_gcd(magnitude((int64_t)sum), (uint64_t)common);
        set_wide(result, divide_exactly((int64_t)sum, cancelled),
                 (wide)only_a * divide_exactly(below_b, cancelled));
    } else {
        int64_t cancelled = (int64_t)wg_gcd(magnitude((int64_t)(sum % common)), (uint64_t)common);
        set_wide(result, sum / cancelled, (wide)only_a * divide_exactly(below_b, cancelled));
    }
}

void wg_number_add(wg_number *result, wg_number a, wg_number b) {
    if (both_small_integers(a, b))
        set_wide(result, (wide)a.numerator + b.numerator, 1);
    else if (is_integer(a, 0))
        wg_number_set(result, b);
    else if (is_integer(b, 0))
        wg_number_set(result, a);
    else if (both_inline(a, b))
        add_fractions(result, a, b);
    else if (either_rounded(a, b))
        operate_rounded(result, a, b, wg_number_add, wg_uncertainty_of_sum(a, b));
    else
        operate_big(result, a, b, mpq_add);
}

void wg_number_subtract(wg_number *result, wg_number a, wg_number b) {
    if (!wg_number_is_big(b)) {
        b.numerator = -b.numerator;
        wg_number_add(result, a, b);
    } else if (either_rounded(a, b)) {
        operate_rounded(result, a, b, wg_number_subtract, wg_uncertainty_of_sum(a, b));
    } else {
        operate_big(result, a, b, mpq_sub);
    }
}

static void multiply_fractions(wg_number *result, wg_number a, wg_number b) {
    int64_t below_a = denominator_of(a), below_b = denominator_of(b);
    int64_t first = (int64_t)wg_gcd(magnitude(a.numerator), (uint64_t)below_b);
    int64_t second = (int64_t)wg_gcd(magnitude(b.numerator), (uint64_t)below_a);
    set_wide(result, (wide)divide_exactly(a.numerator, first) * divide_exactly(b.numerator, second),
             (wide)divide_exactly(below_a, second) * divide_exactly(below_b, first));
}

void wg_number_multiply(wg_number *result, wg_number a, wg_number b) {
    if (both_small_integers(a, b))
        set_wide(result, (wide)a.numerator * b.numerator, 1);
    else if (is_integer(a, 0) || is_integer(b, 1))
        wg_number_set(result, a);
    else if (is_integer(b, 0) || is_integer(a, 1))
        wg_number_set(result, b);
    else if (both_inline(a, b))
        multiply_fractions(result, a, b);
    else if (either_rounded(a, b))
        operate_rounded(result, a, b, wg_number_multiply, wg_uncertainty_of_product(a, b));
    else
        operate_big(result, a, b, mpq_mul);
}

void wg_number_divide(wg_number *result, wg_number a, wg_number b) {
    if (either_rounded(a, b))
        operate_rounded(result, a, b, wg_number_divide, wg_uncertainty_of_quotient(a, b));
    else if (wg_number_is_big(b))
        operate_big(result, a, b, mpq_div);
    else if (!b.numerator)
        wg_number_clear(result);
    else
        wg_number_multiply(result, a,
                           (wg_number){.numerator = wg_number_sign(b) * denominator_of(b),
                                       .denominator_less_one = (int64_t)magnitude(b.numerator) - 1});
}

void wg_number_negate(wg_number *result, wg_number a) {
    wg_number_subtract(result, wg_integer(0), a);
}

void wg_number_floor(wg_number *result, wg_number a) {
    a = wg_number_literal(a);
    if (!wg_number_is_big(a)) {
        int64_t below = denominator_of(a);
        replace(result, wg_integer(a.numerator / below - (a.numerator % below < 0)));
        return;
    }
    mpq_t value;
    mpq_init(value);
    mpz_fdiv_q(mpq_numref(value), mpq_numref(a.big->value), mpq_denref(a.big->value));
    wg_number_take_mpq(result, value);
}

int wg_number_sign(wg_number a) {
    return wg_number_is_big(a) ? mpq_sgn(a.big->value) : (a.numerator > 0) - (a.numerator < 0);
}

int wg_number_compare(wg_number a, wg_number b) {
    if (a.denominator_less_one == b.denominator_less_one && wg_number_is_plain(a))
        return (a.numerator > b.numerator) - (a.numerator < b.numerator);
    a = wg_number_literal(a);
    b = wg_number_literal(b);
    if (both_inline(a, b)) {
        wide left = (wide)a.numerator * denominator_of(b), right = (wide)b.numerator * denominator_of(a);
        return (left > right) - (left < right);
    }
    wg_number_view room_a, room_b;
    int order = mpq_cmp(wg_number_as_mpq(a, &room_a), wg_number_as_mpq(b, &room_b));
    return (order > 0) - (order < 0);
}
