#include "euler/spatial/box.h"

#include "euler/base/xyz.h"

wg_box wg_box_empty(void) {
    return (wg_box){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

wg_box wg_box_of_space(void) {
    return (wg_box){{-INFINITY, -INFINITY, -INFINITY}, {INFINITY, INFINITY, INFINITY}};
}

/*
 * Rounding to a float moves a bound by at most 2^-24 of its size, or by 2^-150 if it is tiny, and the double
 * operations before it by a few 2^-53. Moving it out by 2^-23 of its size and 2^-120 covers them all.
 */
wg_box wg_box_around(const double lo[3], const double hi[3], double error) {
    wg_box box;
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        double below = lo[k] - error, above = hi[k] + error;
        below -= fabs(below) * 0x1p-23 + 0x1p-120;
        above += fabs(above) * 0x1p-23 + 0x1p-120;
        /* Past a float's range the outward bound becomes infinite, and the inward one must not. */
        box.lo[k] = (float)(below < 0x1p127 ? below : 0x1p127);
        box.hi[k] = (float)(above > -0x1p127 ? above : -0x1p127);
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
    double lo[3] = {INFINITY, INFINITY, INFINITY}, hi[3] = {-INFINITY, -INFINITY, -INFINITY}, error = 0;
    uint32_t packed = 0;
    WG_EACH_HALF_OF (h, store, loop) {
        const wg_point *p = wg_half_start(store, h);
        for (int k = 0; k < 3; k++) {
            lo[k] = p->approx[k] < lo[k] ? p->approx[k] : lo[k];
            hi[k] = p->approx[k] > hi[k] ? p->approx[k] : hi[k];
        }
        error = wg_point_error(p) > error ? wg_point_error(p) : error;
        for (int k = 0; radius && k < 3; k++)
            packed = wg_packed_along(p, k) > packed ? wg_packed_along(p, k) : packed;
    }
    double own = wg_point_radius(&(wg_point){.uncertainty = packed});
    if (radius)
        *radius = wg_most(*radius, own);
    return wg_box_around(lo, hi, error + own);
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
