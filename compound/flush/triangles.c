/* Triangles over loops of point classes that are nearly, but not exactly, in one plane. */
#include "compound/flush/incidences.h"
#include "euler/triangulate/triangulate.h"

static void trace_loop(wg_incidences *c, int operand, wg_id loop, wg_class_loops *loops,
                       wg_point_classes *chain) {
    const wg_store *s = c->stores[operand];
    size_t first = loops->corners.count;
    WG_EACH_HALF_OF (h, s, loop) {
        wg_element_of edge = wg_element(wg_edge_of(h), operand);
        /* Between two planes an edge is straight, and the engine finds what lies on it. */
        if ((wg_face_is_creased(c, wg_side_of(c, edge, 0)) ||
             wg_face_is_creased(c, wg_side_of(c, edge, 1))) &&
            !wg_is_crease(c, edge)) {
            wg_trace_half(c, operand, h, true, chain);
            WG_APPEND(loops->corners, chain->at, chain->count - 1);
            continue;
        }
        wg_point_class *from = wg_final_point(c, wg_element(wg_origin(s, h), operand));
        if (from != wg_final_point(c, wg_element(wg_target(s, h), operand)))
            WG_PUSH(loops->corners, from);
    }
    if (loops->corners.count < first + 3)
        loops->corners.count = first;
    else
        WG_PUSH(loops->ends, (wg_id)loops->corners.count);
}

void wg_trace_face(wg_incidences *c, wg_element_of face, wg_class_loops *loops) {
    wg_point_classes chain = {0};
    loops->corners.count = loops->ends.count = 0;
    WG_EACH_LOOP_OF (l, wg_store_of(c, face), face / 2) {
        trace_loop(c, (int)(face & 1), l, loops, &chain);
    }
    free(chain.at);
}

static void add_triangle(wg_incidences *c, wg_point_class *const *corners, wg_triangle triangle,
                         const wg_span *near, wg_crease_triangles *result) {
    wg_crease_triangle made = {0};
    const wg_point *at[3];
    for (int k = 0; k < 3; k++) {
        made.corners[k] = corners[triangle.corner[k]];
        at[k] = &made.corners[k]->value.point;
    }
    if (made.corners[0] == made.corners[1] || made.corners[1] == made.corners[2] ||
        made.corners[2] == made.corners[0])
        return;
    wg_plane *plane = wg_plane_through(c->exact, c->pool, at[0], at[1], at[2]);
    if (plane) {
        double moved = wg_tilt_between(plane, near->plane) < 0.1 ? 0 : INFINITY;
        for (int k = 0; k < 3; k++)
            moved = wg_most(moved, fabs(wg_height(c->exact, near->plane, at[k], near->uncertainty)));
        /* A corner between folds may slide far, and that must not pass to the next ones. */
        double most = near->uncertainty > 0 ? wg_least(2 * moved, 4 * near->uncertainty) : 2 * moved;
        wg_plane_set_uncertainty(plane,
                                 wg_most(near->uncertainty, wg_least(wg_plane_uncertainty(plane), most)));
    }
    made.plane = plane;
    WG_PUSH(*result, made);
}

bool wg_triangulate_classes(wg_incidences *c, const wg_class_loops *loops, const wg_span *near,
                            wg_crease_triangles *result) {
    WG_FREED wg_point *points = WG_NEW(wg_point, loops->corners.count);
    for (size_t i = 0; i < loops->corners.count; i++)
        points[i] = loops->corners.at[i]->value.point;
    WG_TRIANGULATOR *triangulator = wg_triangulator_new(c->exact);
    wg_triangles triangles = {0};
    bool sound = wg_triangulate_loops(triangulator, points, loops->ends.at, loops->ends.count, &triangles) ==
                 WG_TRIANGULATED;
    if (!sound) {
        /* A fan over each loop has the right boundary, whatever the loops do. */
        triangles.count = 0;
        for (wg_id loop = 0, first = 0; loop < loops->ends.count; first = loops->ends.at[loop++])
            for (wg_id i = first + 2; i < loops->ends.at[loop]; i++)
                WG_PUSH(triangles, (wg_triangle){{first, i - 1, i}});
    }
    for (size_t i = 0; i < triangles.count; i++)
        add_triangle(c, loops->corners.at, triangles.at[i], near, result);
    free(triangles.at);
    return sound;
}

void wg_crease_alone(wg_incidences *c, wg_element_of face) {
    wg_class_loops loops = {0};
    wg_crease_triangles *all = &c->triangles[face & 1];
    size_t first = all->count;
    wg_trace_face(c, face, &loops);
    if (loops.ends.count)
        wg_triangulate_classes(c, &loops, &wg_plane_class_of(c, face)->reference, all);
    for (size_t i = first; i < all->count; i++)
        all->at[i].paint = wg_face_record(c, face)->paint;
    WG_FREE_EACH(loops.corners.at, loops.ends.at);
}
