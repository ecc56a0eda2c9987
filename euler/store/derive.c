#include "euler/store/derive.h"

#include "euler/exact/mover.h"
#include "euler/exact/polygon.h"
#include "euler/exact/predicates.h"
#include "euler/store/edit.h"

/* Each half keeps its direction and passes to the loop on its other side, so edges keep theirs. */
void wg_store_reverse(wg_store *store) {
    WG_EACH_EDGE (e, store) {
        wg_half *pair = &store->halves[2 * (size_t)e], a = pair[0], b = pair[1];
        pair[0] = (wg_half){wg_twin(b.prev), wg_twin(b.next), a.origin, b.loop};
        pair[1] = (wg_half){wg_twin(a.prev), wg_twin(a.next), b.origin, a.loop};
    }
    WG_EACH_LOOP (l, store) {
        if (store->loops[l].half != WG_NONE)
            store->loops[l].half = wg_next(store, wg_twin(store->loops[l].half));
    }
    WG_EACH_FACE (f, store) {
        store->faces[f].flipped ^= true;
    }
}

wg_store *wg_store_moved(wg_exact *exact, const wg_store *store, const wg_affine *map) {
    wg_store *moved = wg_store_copy_records(store);
    bool has_planes = store->state.facts & WG_HAS_PLANES;
    wg_mover *mover =
        wg_mover_new(exact, wg_store_pool(moved), map, has_planes ? store->state.face_count : 0);
    WG_EACH_VERTEX (v, moved) {
        wg_move_point(mover, &moved->vertices[v].point);
    }
    WG_EACH_FACE (f, moved) {
        const wg_plane **plane = &moved->faces[f].plane;
        *plane = has_planes && *plane ? wg_move_plane(mover, *plane) : NULL;
    }
    if (wg_mover_reflects(mover))
        wg_store_reverse(moved);
    wg_mover_free(mover);
    return moved;
}

wg_store *wg_store_with_planes(const wg_store *store) {
    wg_store *copy = wg_store_copy(store);
    WG_EXACT *exact = wg_exact_new();
    WG_ARRAY(const wg_point *) corners = {0};
    WG_EACH_FACE (f, copy) {
        wg_face *face = &copy->faces[f];
        corners.count = 0;
        WG_EACH_HALF_OF (h, copy, face->outer) {
            WG_PUSH(corners, wg_point_of(copy, wg_origin(copy, h)));
        }
        size_t picked[3];
        face->plane = NULL;
        if (!wg_spanning_corners(exact, corners.at, corners.count, picked))
            continue;
        face->plane = wg_plane_through(exact, wg_store_pool(copy), corners.at[picked[0]],
                                       corners.at[picked[1]], corners.at[picked[2]]);
        int axis = face->plane->axis;
        face->flipped = wg_area_sign(exact, corners.at, corners.count, axis) * face->plane->near[axis] < 0;
    }
    free(corners.at);
    copy->state.facts |= WG_HAS_PLANES;
    return copy;
}
