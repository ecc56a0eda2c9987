/* What the recipes of points and planes refer to, and how they are worked out. */
#ifndef WG_RECIPE_H
#define WG_RECIPE_H

#include "euler/exact/plane.h"
#include "euler/exact/quad.h"

#include <math.h>
#include <stdlib.h>

/* Half a unit in the last place of 1. */
#define WG_ROUNDOFF 0x1p-53
/* Error bounds are multiplied by this, for the rounding in working out the bound itself. */
#define WG_MARGIN (1 + 0x1p-40)
/* And this is added, for underflow. */
#define WG_UNDERFLOW 0x1p-900
/* Approximations stay below this, so that no product of three overflows. */
#define WG_LARGEST 0x1p300

static inline double wg_larger(double a, double b) {
    return a > b ? a : b;
}

static inline double wg_largest_of(const double v[3]) {
    return wg_larger(fabs(v[0]), wg_larger(fabs(v[1]), fabs(v[2])));
}

static inline double wg_sum_of_sizes(const double v[3]) {
    return fabs(v[0]) + fabs(v[1]) + fabs(v[2]);
}

/* An index with this bit names circle * direction_count + direction. */
#define WG_ON_CIRCLE 0x80000000u

/* The points that a body was assembled from. None of those listed is itself a recipe. */
typedef struct wg_source {
    wg_pool *pool;
    const wg_point *points;
    const wg_point *directions; /* (cos, sin, 0); these and the circles are WG_POINT_LONG */
    const wg_point *circles;    /* (radius, 0, height) */
    uint32_t direction_count;
} wg_source;

/* An affine map as a matrix of coprime integers, whose last row is (0, 0, 0, w). */
typedef struct wg_frame {
    const wg_row *rows[4];
} wg_frame;

typedef struct wg_basis {
    wg_pool *pool; /* where its planes keep their integers */
    const wg_source *source;
    const wg_frame *frame;
} wg_basis;

/* The stage that decided a predicate. */
enum { WG_BY_IDENTITY, WG_BY_FILTER, WG_BY_WORDS, WG_BY_GMP, WG_STAGES };

struct wg_exact {
    uint64_t decided[WG_STAGES];
    uint32_t generation;
    struct wg_remembered *remembered;
    mpz_t spares[6];
    wg_quad corners[3], given, plane, made;
};

/* The exact point. It lasts while no more than three others are asked for. */
const wg_quad *wg_point_quad(wg_exact *exact, const wg_point *p);
/* The exact plane, in coprime integers. */
const wg_row *wg_plane_row(wg_exact *exact, const wg_plane *plane);

/* result must not be q. */
void wg_frame_apply(wg_quad *result, const wg_frame *frame, const wg_quad *q);

/* The number of bits in the longest of a point's coprime homogeneous integers. */
size_t wg_point_bits(wg_exact *exact, const wg_point *p);

/* Making points: point.c. */
void wg_point_set_error(wg_point *p, double error);
/* Takes `near` afresh from the exact value if its error is large beside its size. */
void wg_point_settle(wg_exact *exact, wg_point *p);
/* The quad is reduced in place. */
wg_point wg_point_from_quad(wg_exact *exact, wg_pool *pool, wg_quad *q);
/* The same point with no recipe, so that it depends on this pool alone. */
wg_point wg_point_plain(wg_exact *exact, wg_pool *pool, const wg_point *p);
/* Always WG_POINT_LONG. */
wg_point wg_point_long(wg_exact *exact, wg_pool *pool, const wg_vector *position);
wg_point wg_source_point(const wg_source *source, uint32_t index);

/* Making planes: plane.c. */
/* `at` are the points that `corners` name. False if they are collinear. */
bool wg_plane_init(wg_exact *exact, wg_plane *plane, const wg_basis *basis, const uint32_t corners[3],
                   const wg_point *const at[3]);
/* Scales `near` and its errors, or takes them afresh from the exact value. False if there is no normal. */
bool wg_plane_settle(wg_exact *exact, wg_plane *plane);
/* The quad is reduced in place. False if there is no normal. */
bool wg_plane_init_from_quad(wg_exact *exact, wg_pool *pool, wg_plane *plane, wg_quad *q);
/* Makes `near` exact, for a plane that is known to lie across an axis at this coordinate. */
void wg_plane_put_on_axis(wg_plane *plane, int axis, double coordinate);

#endif
