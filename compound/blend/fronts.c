/* The fronts as exactly planar faces. */
#include "compound/blend/skin.h"
#include "euler/exact/predicates.h"

static bool is_one_face(wg_exact *exact, const wg_skin *skin, const wg_skin_values *values,
                        const wg_skin_face *front, const wg_id corners[4]) {
    wg_xyz turns[4];
    for (int k = 0; k < 4; k++) {
        if (corners[k] == corners[(k + 1) % 4] || corners[k] == corners[(k + 2) % 4])
            return false;
        turns[k] =
            wg_xyz_normal(wg_skin_at(skin, front->corners[k]), wg_skin_at(skin, front->corners[(k + 1) % 4]),
                          wg_skin_at(skin, front->corners[(k + 2) % 4]));
    }
    const wg_point *p = values->points.at;
    return wg_xyz_dot(turns[0], turns[1]) > 0 && wg_xyz_dot(turns[0], turns[2]) > 0 &&
           wg_xyz_dot(turns[0], turns[3]) > 0 &&
           !wg_orient3d(exact, &p[corners[0]], &p[corners[1]], &p[corners[2]], &p[corners[3]]);
}

int wg_shorter_diagonal(const wg_skin *skin, const wg_id corners[4]) {
    return wg_xyz_apart(wg_skin_at(skin, corners[0]), wg_skin_at(skin, corners[2])) >
           1.001 * wg_xyz_apart(wg_skin_at(skin, corners[1]), wg_skin_at(skin, corners[3]));
}

static void add_polygon(wg_skin_values *values, wg_skin_face front, wg_id a, wg_id b, wg_id c, wg_id d) {
    memcpy(front.corners, (wg_id[]){a, b, c, d}, sizeof front.corners);
    if (a != b && b != c && c != a)
        WG_PUSH(values->fronts, front);
}

void wg_divide_fronts(const wg_skin *skin, wg_skin_values *values) {
    WG_EXACT *exact = wg_exact_new();
    for (size_t i = 0; i < skin->fronts.count; i++) {
        const wg_skin_face *front = &skin->fronts.at[i];
        wg_id c[4] = {[3] = WG_NONE};
        for (int k = 0; k < wg_corner_count(front); k++)
            c[k] = values->of[front->corners[k]];
        if (c[3] == WG_NONE || is_one_face(exact, skin, values, front, c)) {
            add_polygon(values, *front, c[0], c[1], c[2], c[3]);
            continue;
        }
        int k = wg_shorter_diagonal(skin, front->corners);
        add_polygon(values, *front, c[k], c[k + 1], c[k + 2], WG_NONE);
        add_polygon(values, *front, c[k], c[k + 2], c[(k + 3) % 4], WG_NONE);
    }
}

/* A small fillet beside large facets lies further from its true surface than a facet of that may. */
static const wg_surface *surface_of(const wg_skin *skin, const wg_skin_values *values,
                                    const wg_skin_face *front) {
    const wg_surface *own = front->surface == WG_NONE ? NULL : &skin->surfaces.at[front->surface];
    if (!front->group || skin->rolled.radius == 0)
        return own;
    for (int k = 0; own && k < wg_corner_count(front); k++) {
        wg_xyz at = wg_skin_at(skin, values->firsts.at[front->corners[k]]);
        own = fabs(wg_surface_distance(own, at)) <= wg_surface_sag(own, at) ? own : NULL;
    }
    return own ? own : &skin->rolled;
}

wg_paint wg_paint_of_front(const wg_skin *skin, const wg_skin_values *values, const wg_skin_face *front) {
    return (wg_paint){skin->ground->store->faces[front->face].paint.colour, front->group,
                      surface_of(skin, values, front)};
}
