#include "euler/measure/locate.h"

#include "euler/measure/boxtree.h"

#include <math.h>

enum { RAY_AXIS = 2 };

bool wg_face_covers(wg_exact *exact, const wg_store *store, wg_id face, const wg_probe *probe, int axis) {
    int winding = 0;
    WG_EACH_LOOP_OF (l, store, face)
        WG_EACH_HALF_OF (h, store, l)
            winding += wg_probe_crossing(exact, wg_half_start(store, h), wg_half_end(store, h), probe, axis,
                                         (axis + 1) % 3);
    return winding != 0;
}

int wg_face_winding(wg_exact *exact, const wg_store *store, wg_id face, const wg_probe *probe) {
    const wg_plane *plane = store->faces[face].plane;
    wg_box ray = wg_box_of_point(probe->start), box = wg_box_of_loop(store, store->faces[face].outer);
    ray.hi[RAY_AXIS] = INFINITY;
    if (!plane || !wg_boxes_overlap(&ray, &box))
        return 0;
    int rise = wg_normal_sign(exact, plane, RAY_AXIS);
    bool hit = rise && wg_probe_side(exact, plane, probe) != rise &&
               wg_face_covers(exact, store, face, probe, RAY_AXIS);
    return hit ? rise * wg_outward(store, face) : 0;
}

static bool is_on_edge(wg_exact *exact, const wg_store *s, wg_id half, const wg_point *p) {
    const wg_point *a = wg_half_start(s, half), *b = wg_half_end(s, half);
    return wg_compare_points(exact, a, p) * wg_compare_points(exact, b, p) <= 0 &&
           wg_collinear(exact, a, b, p);
}

static bool is_on_face(wg_exact *exact, const wg_store *s, wg_id face, const wg_point *p) {
    const wg_plane *plane = s->faces[face].plane;
    if (plane && wg_side(exact, plane, p))
        return false;
    WG_EACH_LOOP_OF (l, s, face) {
        if (s->loops[l].half == WG_NONE && wg_same_point(exact, wg_point_of(s, s->loops[l].lone_vertex), p))
            return true;
        WG_EACH_HALF_OF (h, s, l)
            if (is_on_edge(exact, s, h, p))
                return true;
    }
    return plane && wg_face_covers(exact, s, face, &(wg_probe){.start = p}, plane->axis);
}

static bool material_holds(wg_job *job, wg_body *body, const wg_vector *position, bool *result) {
    const wg_store *s = wg_body_planar(job, body);
    if (!s)
        return false;
    wg_exact *exact = wg_exact_new();
    wg_pool *pool = wg_pool_new();
    wg_point p = wg_point_from_vector(pool, position);
    int winding = (s->state.facts & WG_UNBOUNDED) != 0;
    WG_EACH_FACE (f, s) {
        if (is_on_face(exact, s, f, &p)) {
            winding = 1;
            break;
        }
        winding += wg_face_winding(exact, s, f, &(wg_probe){.start = &p});
    }
    wg_exact_free(exact);
    wg_pool_release(pool);
    *result = winding > 0;
    return true;
}

bool wg_body_sign(wg_job *job, wg_body *body, const wg_vector *position, int *result) {
    bool inside = false;
    if (!material_holds(job, body, position, &inside))
        return false;
    *result = inside;
    if (inside || !wg_body_has_anti(body))
        return true;
    WG_BODY *anti = wg_body_anti(body);
    if (!material_holds(job, anti, position, &inside))
        return false;
    *result = -(int)inside;
    return true;
}
