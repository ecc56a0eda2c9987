/*
 * The fronts as a mesh of triangles that can be edited, in doubles, and the cost of the bends in it. A side
 * costs nothing until it bends by more than the facets of a blend should. A corner is 3 * triangle + k, and
 * also names the side that starts there.
 */
#ifndef WG_BLEND_CLOTH_H
#define WG_BLEND_CLOTH_H

#include "compound/blend/skin.h"

typedef struct {
    wg_id corners[3], next[3]; /* for each point, its corner in an earlier triangle */
    wg_id front;
    bool dead, in_trial;
} wg_cloth_triangle;

typedef struct {
    wg_skin *skin;
    WG_ARRAY(wg_cloth_triangle) triangles;
    size_t first_fresh; /* those before it are the fronts as they were */
    wg_id *latest;      /* corner at each point */
    bool *pinned;       /* the point may neither move nor go */
    double cosine;      /* of the bend from which a side costs anything */
} wg_cloth;

#define WG_EACH_CORNER_AT(c, m, point)                                                                       \
    for (wg_id c = (m)->latest[point]; (c) != WG_NONE; (c) = (m)->triangles.at[(c) / 3].next[(c) % 3])       \
        if (!(m)->triangles.at[(c) / 3].dead)

static inline wg_id wg_point_after(const wg_cloth *m, wg_id corner, wg_id steps) {
    return m->triangles.at[corner / 3].corners[(corner + steps) % 3];
}

static inline wg_skin_point *wg_cloth_point(const wg_cloth *m, wg_id point) {
    return &m->skin->points.at[point];
}

static inline const wg_skin_face *wg_front_of(const wg_cloth *m, wg_id index) {
    return &m->skin->fronts.at[m->triangles.at[index].front];
}

/* The corner from which a triangle's side runs between these points, or WG_NONE. */
static inline wg_id wg_side_between(const wg_cloth *m, wg_id from, wg_id to) {
    WG_EACH_CORNER_AT(c, m, from) {
        if (wg_point_after(m, c, 1) == to)
            return c;
    }
    return WG_NONE;
}

void wg_cloth_begin(wg_cloth *m, wg_skin *skin, double cosine);
/* Puts the changes into the skin's fronts. */
void wg_cloth_end(wg_cloth *m);
/* Nothing is added if two of the points are one. */
void wg_cloth_add(wg_cloth *m, wg_id front, wg_id a, wg_id b, wg_id c);
/* Takes a dead triangle out of its points' lists, for good. */
void wg_cloth_unlink(wg_cloth *m, wg_id index);

wg_xyz wg_cloth_normal(const wg_cloth *m, wg_id index);
double wg_cost_of_side(const wg_cloth *m, wg_id corner);
double wg_cost_of(const wg_cloth *m, const wg_ids *triangles);
double wg_distance_to_cloth(const wg_cloth *m, const wg_ids *triangles, wg_xyz point);

/* ---- fairing.c ---- */
/* Moves these points to where the cloth bends least. If `only_if_better`, and it then costs no less or lies
 * further off than `leeway`, they go back and it is false. */
bool wg_fair(wg_cloth *m, const wg_ids *points, bool only_if_better, double leeway);

#endif
