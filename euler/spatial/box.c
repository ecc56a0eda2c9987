#include "euler/spatial/box.h"

#include "euler/base/xyz.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

wg_box wg_box_empty(void) {
    return (wg_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

wg_box wg_box_of_space(void) {
    return (wg_box){{-INFINITY, -INFINITY, -INFINITY}, {INFINITY, INFINITY, INFINITY}};
}

/* Two doubles in one register, where the machine has such. */
typedef double pair __attribute__((vector_size(16)));

#ifdef __SSE2__
static inline pair least_of(pair a, pair b) {
    return _mm_min_pd(a, b);
}

static inline pair most_of(pair a, pair b) {
    return _mm_max_pd(a, b);
}
#else
static inline pair least_of(pair a, pair b) {
    return (pair){wg_least(a[0], b[0]), wg_least(a[1], b[1])};
}

static inline pair most_of(pair a, pair b) {
    return (pair){wg_most(a[0], b[0]), wg_most(a[1], b[1])};
}
#endif

static inline pair size_of(pair a) {
    return most_of(a, -a);
}

/*
 * Rounding to a float moves a bound by at most 2^-24 of its size, or by 2^-150 if it is tiny, and the double
 * operations before it by a few 2^-53. Moving it out by 2^-23 of its size and 2^-120 covers them all.
 */
wg_box wg_box_around(const double lo[3], const double hi[3], double error) {
    wg_box box;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        /* A lower bound, and a negated upper one. */
        pair bounds = (pair){lo[k], -hi[k]} - error;
        bounds -= size_of(bounds) * 0x1p-23 + 0x1p-120;
        /* Past a float's range the outward bound becomes infinite, and the inward one must not. */
        bounds = least_of(bounds, (pair){0x1p127, 0x1p127});
        box.lo[k] = (float)bounds[0];
        box.hi[k] = -(float)bounds[1];
    }
    return box;
}

wg_box wg_box_of_point(const wg_point *p) {
    return wg_box_around(p->approx, p->approx, wg_point_error(p));
}

wg_box wg_box_of_edge(const wg_store *store, wg_id edge) {
    wg_box box = wg_box_of_point(wg_half_start(store, 2 * edge));
    wg_box end = wg_box_of_point(wg_half_end(store, 2 * edge));
    wg_box_include(&box, &end);
    return box;
}

static inline wg_box box_of_loop(const wg_store *store, wg_id loop, double *radius) {
    if (store->loops[loop].half == WG_NONE)
        return wg_box_of_point(wg_point_of(store, store->loops[loop].lone_vertex));
    pair lo = {INFINITY, INFINITY}, hi = -lo;
    double bottom = INFINITY, top = -INFINITY;
    uint32_t error_bits = 0, packed = 0;
    WG_EACH_HALF_OF (h, store, loop) {
        const wg_point *p = wg_half_start(store, h);
        lo = least_of(lo, (pair){p->approx[0], p->approx[1]});
        hi = most_of(hi, (pair){p->approx[0], p->approx[1]});
        bottom = wg_least(bottom, p->approx[2]);
        top = wg_most(top, p->approx[2]);
        error_bits = p->error_bits > error_bits ? p->error_bits : error_bits;
        if (radius && p->uncertainty) {
#pragma GCC unroll 3
            for (int k = 0; k < 3; k++)
                packed = wg_packed_along(p, k) > packed ? wg_packed_along(p, k) : packed;
        }
    }
    double error = wg_point_error(&(wg_point){.error_bits = error_bits}),
           own = wg_point_radius(&(wg_point){.uncertainty = packed});
    if (radius)
        *radius = wg_most(*radius, own);
    return wg_box_around((double[]){lo[0], lo[1], bottom}, (double[]){hi[0], hi[1], top}, error + own);
}

wg_box wg_box_of_loop(const wg_store *store, wg_id loop) {
    return box_of_loop(store, loop, NULL);
}

wg_box wg_box_of_meant_loop(const wg_store *store, wg_id loop, double *radius) {
    return box_of_loop(store, loop, radius);
}

/* A term has two rounded factors, a product and two additions: 5u, which 2^-40 covers. */
double wg_box_gap(const wg_box *a, const wg_box *b) {
    double sum = 0;
    for (int k = 0; k < 3; k++) {
        double gap = wg_most((double)a->lo[k] - b->hi[k], (double)b->lo[k] - a->hi[k]);
        sum += gap > 0 ? gap * gap : 0;
    }
    return sum * (1 - 0x1p-40);
}
