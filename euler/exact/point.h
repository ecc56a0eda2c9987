/*
 * A point as the store keeps it: three doubles, a bound on their error, and a recipe for the exact
 * value. It is plain data. It may be copied freely while the pools that it refers to live.
 */
#ifndef WG_POINT_H
#define WG_POINT_H

#include "euler/exact/pool.h"
#include "euler/exact/vector.h"

#include <string.h>

typedef struct wg_plane wg_plane;

typedef enum {
    WG_POINT_DOUBLES, /* `near` is the exact value; extreme doubles lie in the bytes of `numerators` */
    WG_POINT_SMALL,   /* three 64-bit numerators over a short denominator */
    WG_POINT_LONG,    /* homogeneous integers in a pool */
    WG_POINT_GIVEN,   /* a point of a source, under a frame */
    WG_POINT_MEET,    /* where three planes meet */
} wg_point_kind;

typedef struct {
    double near[3];
    uint32_t error_bits; /* the upper half of a double: see wg_point_error */
    uint32_t kind : 3;
    uint32_t exact_axes : 3; /* bit k: near[k] has no error */
    uint32_t denominator : 26;
    union {
        int64_t numerators[3];
        const struct wg_row *row;
        struct {
            const struct wg_source *source;
            const struct wg_frame *frame; /* NULL is the identity */
            uint64_t index;
        } given;
        const wg_plane *planes[3];
    };
} wg_point;

/* No coordinate is further than this from `near`. It is infinite for a point that doubles cannot hold. */
static inline double wg_point_error(const wg_point *p) {
    uint64_t bits = (uint64_t)p->error_bits << 32;
    double error;
    memcpy(&error, &bits, sizeof error);
    return error;
}

/* True only for equal points, though equal points may have different recipes. */
static inline bool wg_same_recipe(const wg_point *a, const wg_point *b) {
    return memcmp((const char *)a, (const char *)b, sizeof(wg_point)) == 0;
}

/*
 * Working space for exact arithmetic: one for each thread. It remembers recent points, so free it
 * (or call wg_exact_forget) before you go on to others after releasing a body that it has seen.
 */
typedef struct wg_exact wg_exact;

wg_exact *wg_exact_new(void);
void wg_exact_free(wg_exact *exact);
void wg_exact_forget(wg_exact *exact);

static inline void wg_exact_free_at(wg_exact **exact) {
    wg_exact_free(*exact);
}
#define WG_EXACT __attribute__((cleanup(wg_exact_free_at))) wg_exact

wg_point wg_point_from_doubles(const double finite[3]);
wg_point wg_point_from_vector(wg_pool *pool, const wg_vector *position);

void wg_point_value(wg_exact *exact, const wg_point *p, wg_vector *result);
/* Correctly rounded, so, unlike `near`, the same however the point was made. */
void wg_point_round(wg_exact *exact, const wg_point *p, double result[3]);

#endif
