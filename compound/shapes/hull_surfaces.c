#include "compound/shapes/hull_surfaces.h"

static bool lies_on(const wg_surface *surface, wg_hull_origin corner) {
    wg_xyz position = wg_xyz_from(wg_point_of(corner.store, corner.index)->approx);
    return fabs(wg_surface_distance(surface, position)) <= wg_surface_tolerance(surface);
}

static const wg_surface *ball_at(wg_hull_origin corner) {
    WG_EACH_HALF_AT (h, corner.store, corner.index) {
        const wg_surface *surface = corner.store->faces[wg_face_of(corner.store, h)].paint.surface;
        if (surface && surface->kind == WG_SPHERICAL)
            return surface;
    }
    return NULL;
}

/* Its corners are those of the balls that are nearest to its ends, so it is as rough as with half the sides.
 */
static wg_surface bridge(const wg_hull_origin *origins, const wg_id *corners, size_t count) {
    const wg_surface *first = ball_at(origins[corners[0]]), *second = NULL;
    for (size_t i = 1; first && i < count; i++) {
        const wg_surface *ball = ball_at(origins[corners[i]]);
        if (wg_same_surface(ball, first))
            continue;
        if (!ball || (second && !wg_same_surface(ball, second)))
            return (wg_surface){0};
        second = ball;
    }
    if (!second || fabs(first->radius - second->radius) > wg_surface_tolerance(first))
        return (wg_surface){0};
    wg_surface cylinder =
        wg_cylinder_surface(first->origin, wg_xyz_minus(second->origin, first->origin), first->radius,
                            (first->sides < second->sides ? first->sides : second->sides) / 2);
    cylinder.uncertainty = first->uncertainty + second->uncertainty;
    return cylinder;
}

static bool looks_along(const wg_store *s, wg_id face, wg_xyz normal) {
    const wg_plane *plane = s->state.facts & WG_HAS_PLANES ? s->faces[face].plane : NULL;
    wg_xyz own =
        plane ? wg_xyz_times(wg_xyz_from(plane->approx), wg_outward(s, face)) : wg_face_area_vector(s, face);
    return wg_xyz_dot(normal, own) > (1 - 1e-12) * wg_xyz_length(own);
}

wg_surface wg_hull_face_surface(const wg_hull_origin *origins, const wg_id *corners, size_t count, wg_id lent,
                                wg_xyz normal) {
    const wg_surface *own = lent == WG_NONE ? NULL : origins[corners[0]].store->faces[lent].paint.surface;
    if (own && (own->kind != WG_SPHERICAL || lies_on(own, origins[corners[count / 2]])))
        return *own;
    for (size_t i = 0; i < count; i++)
        if (!origins[corners[i]].store)
            return (wg_surface){0};
    for (size_t i = 0; i < count && i < 4; i++) {
        const wg_store *s = origins[corners[i]].store;
        WG_EACH_HALF_AT (h, s, origins[corners[i]].index) {
            wg_id face = wg_face_of(s, h);
            const wg_surface *surface = s->faces[face].paint.surface;
            if (surface && looks_along(s, face, normal) &&
                (surface->kind != WG_SPHERICAL ||
                 lies_on(surface, origins[corners[(i + count / 2) % count]])))
                return *surface;
        }
    }
    return bridge(origins, corners, count);
}
