/*
 * Which near misses were not meant. Nothing falls within round-off by chance, but with a file's few digits a
 * large model has many vertices that are near something, and joining those would only make more. Nobody chose
 * the place of what an earlier cut made, so that counts only as part of something larger: a face of it, or a
 * long edge, must coincide too. A wary search asks of every vertex that a face of it does.
 */
#include "compound/flush/incidences.h"

/* An edge that is not so many times longer than its uncertainty lies in any plane that passes it. */
enum { LONG = 32 };

static bool is_coarse(const wg_incidences *c, double uncertainty, const wg_point *p) {
    return wg_is_coarse(uncertainty, &(wg_point){.approx = {wg_sum_of_sizes(p->approx) + c->remoteness}});
}

static bool is_long(const wg_point *from, const wg_point *to) {
    return !wg_spans_within(from, to, LONG);
}

static bool has_edge_along(wg_incidences *c, wg_element_of vertex, wg_element_of face) {
    wg_vertex_of v = wg_vertex_in(c, vertex);
    WG_EACH_HALF_AT (h, v.store, v.vertex) {
        if (!c->wary && is_long(wg_half_start(v.store, h), wg_half_end(v.store, h)) &&
            wg_nearly_on(c->exact, (wg_vertex_of){v.store, wg_target(v.store, h)},
                         wg_face_record(c, face)->plane))
            return true;
    }
    return false;
}

static bool is_contested(const wg_incidences *c, wg_element_of vertex) {
    wg_point_class *known = c->point_of[vertex & 1][vertex / 2];
    return known && wg_point_root(known)->contested;
}

static bool is_stray(const wg_incidences *c, wg_element_of vertex) {
    wg_vertex_of v = wg_vertex_in(c, vertex);
    const wg_point *p = wg_old_point(c, vertex);
    if (!(c->wary || (wg_is_of_cut(p) && is_coarse(c, wg_point_radius(p), p))) || is_contested(c, vertex))
        return false;
    WG_EACH_HALF_AT (h, v.store, v.vertex) {
        wg_plane_class *patch = c->patch_of[vertex & 1][wg_face_of(v.store, h)];
        if (patch && wg_is_shared(wg_plane_root(patch)))
            return false;
    }
    return true;
}

static bool strays_to(wg_incidences *c, wg_element_of vertex, wg_element_of other) {
    if (!is_stray(c, vertex))
        return false;
    wg_vertex_of w = wg_vertex_in(c, other);
    WG_EACH_HALF_AT (h, w.store, w.vertex) {
        if (has_edge_along(c, vertex, wg_element(wg_face_of(w.store, h), (int)(other & 1))))
            return false;
    }
    return true;
}

bool wg_vertices_meet_by_chance(wg_incidences *c, wg_element_of v, wg_element_of w) {
    return strays_to(c, v, w) && strays_to(c, w, v);
}

bool wg_meets_edge_by_chance(wg_incidences *c, wg_element_of vertex, wg_element_of edge) {
    return is_stray(c, vertex) && !has_edge_along(c, vertex, wg_side_of(c, edge, 0)) &&
           !has_edge_along(c, vertex, wg_side_of(c, edge, 1));
}

/* Where the face just cuts through the vertex, the result has the same shells and holes either way. */
bool wg_meets_face_by_chance(wg_incidences *c, wg_element_of vertex, wg_element_of face) {
    wg_vertex_of v = wg_vertex_in(c, vertex);
    const wg_point *p = wg_old_point(c, vertex);
    const wg_plane *plane = wg_face_record(c, face)->plane;
    if (is_contested(c, vertex) || !(c->wary || is_coarse(c, wg_tolerance(v, plane), p)))
        return false;
    if (c->wary || wg_is_of_cut(p))
        return true;
    int changes = 0;
    WG_EACH_HALF_AT (h, v.store, v.vertex) {
        if (wg_nearly_on(c->exact, (wg_vertex_of){v.store, wg_target(v.store, h)}, plane))
            return false;
        changes += wg_side(c->exact, plane, wg_half_end(v.store, h)) !=
                   wg_side(c->exact, plane, wg_half_start(v.store, wg_prev(v.store, h)));
    }
    return changes == 2;
}

bool wg_lies_in_face_by_chance(const wg_incidences *c, wg_element_of edge) {
    wg_element_of from = wg_end_of(c, edge, 0), to = wg_end_of(c, edge, 1);
    return (c->wary || !is_long(wg_old_point(c, from), wg_old_point(c, to))) &&
           (is_stray(c, from) || is_stray(c, to));
}

bool wg_cross_by_chance(const wg_incidences *c, const wg_plane *const planes[4], const wg_point *crossing) {
    double uncertainty =
        wg_point_radius(crossing) + wg_plane_uncertainty(planes[2]) + wg_plane_uncertainty(planes[3]);
    return c->wary || (is_coarse(c, uncertainty, crossing) &&
                       (planes[0]->basis != planes[1]->basis || planes[2]->basis != planes[3]->basis));
}
