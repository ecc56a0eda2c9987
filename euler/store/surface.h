/*
 * The true surface that a face is a facet of. It is a note in doubles beside the exact solid: no operation is
 * decided by it. Surfaces are plain values. Those that faces refer to live in pools, as planes do, and one
 * surface may have many copies, so they are compared by wg_same_surface.
 */
#ifndef WG_SURFACE_H
#define WG_SURFACE_H

#include "euler/base/map.h"
#include "euler/base/xyz.h"
#include "euler/exact/affine.h"
#include "euler/store/store.h"

/*
 * The .wdb format fixes these numbers. No face remembers a plane: that kind is for working with the others.
 * A ball that rolls along a crooked way leaves a surface of which only the radius is kept.
 */
typedef enum { WG_PLANAR, WG_CYLINDRICAL, WG_CONICAL, WG_SPHERICAL, WG_TOROIDAL, WG_ROLLED } wg_surface_kind;

typedef struct wg_surface {
    wg_surface_kind kind;
    uint32_t sides; /* facets to a whole turn, which says how far they may lie from it */
    wg_xyz origin;  /* on the axis; the centre of a sphere or a torus */
    wg_xyz axis;    /* of unit length */
    double radius;  /* of a cone, at the origin; of a torus, the tube's */
    union {
        double slope; /* of a cone: the radius gains this much for each unit along the axis */
        double major; /* of a torus: from the axis to the tube's centre, which may lie beyond it */
    };
    double uncertainty; /* beyond the rounding of doubles */
} wg_surface;

wg_xyz wg_xyz_near(const wg_vector *vector);

/* An axis may have any length but zero. */
wg_surface wg_plane_surface(wg_xyz point, wg_xyz normal);
wg_surface wg_cylinder_surface(wg_xyz point, wg_xyz axis, double radius, size_t sides);
/* Through two circles on one axis. It is a cylinder if they are equal. */
wg_surface wg_cone_surface(wg_xyz p, double radius_at_p, wg_xyz q, double radius_at_q, size_t sides);
wg_surface wg_sphere_surface(wg_xyz centre, double radius, size_t sides);
/* A sphere if `major` is 0. */
wg_surface wg_torus_surface(wg_xyz centre, wg_xyz axis, double major, double minor, size_t sides);
wg_surface wg_rolled_surface(double radius, size_t sides);

/* Its numbers are finite and in range. Doubles cannot hold every exact body's. */
bool wg_surface_is_sound(const wg_surface *surface);

/* Signed: positive away from the axis, the centre or the tube's middle, and along a plane's normal. */
double wg_surface_distance(const wg_surface *surface, wg_xyz point);
/* The unit gradient of that. */
wg_xyz wg_surface_normal(const wg_surface *surface, wg_xyz point);
/* How far its facets near the point may lie from it. */
double wg_surface_sag(const wg_surface *surface, wg_xyz point);
/* Lengths that differ by less than this are the same to it. */
double wg_surface_tolerance(const wg_surface *surface);
/* Within that. NULL is the same as nothing. */
bool wg_same_surface(const wg_surface *a, const wg_surface *b);

/* Each is false if the result is no such surface. */
bool wg_surface_offset(const wg_surface *surface, double distance, wg_surface *result);
bool wg_surface_moved(const wg_surface *surface, const wg_affine *map, wg_surface *result);

/* NULL if the face has none, or if an edit has taken it off the one in its paint. Never WG_ROLLED. */
const wg_surface *wg_face_surface(const wg_store *store, wg_id face);
/* Its two faces share a group or, like sectors that were made apart, a true surface. */
bool wg_is_inside_surface(const wg_store *store, wg_id edge);
/* The face's outward normal, times its area. */
wg_xyz wg_face_area_vector(const wg_store *store, wg_id face);

/* The same body, numbers and all, in which every face that is in a group has this surface. */
wg_body *wg_body_with_surface(wg_job *job, wg_body *body, const wg_surface *surface);

/* Copies surfaces into a pool, once each, and moves them if it has a map. Start from {.pool} or {.pool,
 * .map}. */
typedef struct {
    wg_pool *pool;
    const wg_affine *map;
    wg_surface last; /* as it was given */
    const wg_surface *last_kept;
    wg_map earlier; /* by the hash of what was kept */
} wg_surface_keeper;

/* NULL for NULL, and for a surface that is not sound or that the map spoils. */
const wg_surface *wg_keep_surface(wg_surface_keeper *keeper, const wg_surface *surface);
void wg_surface_keeper_clear(wg_surface_keeper *keeper);
#define WG_SURFACE_KEEPER __attribute__((cleanup(wg_surface_keeper_clear))) wg_surface_keeper

#endif
