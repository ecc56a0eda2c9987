#include "euler/store/derive.h"

#include "euler/exact/polygon.h"
#include "euler/exact/predicates.h"
#include "euler/exact/transformer.h"
#include "euler/store/edit.h"
#include "euler/store/surface.h"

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

/* Moves this one of so many equal shares of the vertices and faces. */
static void move_share(wg_transformer *transformer, wg_store *moved, size_t share, size_t shares) {
    const wg_store_state *state = &moved->state;
    for (size_t v = state->vertex_slots * share / shares, end = state->vertex_slots * (share + 1) / shares;
         v < end; v++)
        if (moved->vertices[v].half != WG_DEAD)
            wg_transform_point(transformer, &moved->vertices[v].point);
    for (size_t f = state->face_slots * share / shares, end = state->face_slots * (share + 1) / shares;
         f < end; f++) {
        wg_face *face = &moved->faces[f];
        face->plane = face->outer != WG_DEAD && (state->facts & WG_HAS_PLANES) && face->plane
                          ? wg_transform_plane(transformer, face->plane)
                          : NULL;
    }
}

/* Intersections of planes must share the moved planes, so one transformer has to take them all. */
static size_t shares_for(const wg_store *store) {
    enum { SHARE_FACES = 1 << 13 };
    size_t shares = store->state.face_count / SHARE_FACES + 1;
    for (wg_id v = 0; shares > 1 && v < store->state.vertex_slots; v++)
        if (store->vertices[v].point.kind == WG_POINT_OF_PLANES)
            return 1;
    return shares;
}

static wg_xyz reach_of(const wg_store *store) {
    wg_xyz reach = {0};
    WG_EACH_VERTEX (v, store) {
        for (int k = 0; k < 3; k++)
            reach.at[k] = wg_most(reach.at[k], fabs(wg_point_of(store, v)->approx[k]));
    }
    return reach;
}

static void move_surfaces(wg_store *moved, const wg_affine *map) {
    WG_SURFACE_KEEPER keeper = {.pool = wg_store_pool(moved), .map = map};
    for (wg_face *face = moved->faces; face && face < moved->faces + moved->state.face_slots; face++)
        if (face->paint.surface)
            face->paint.surface =
                face->outer == WG_DEAD ? NULL : wg_keep_surface(&keeper, face->paint.surface);
}

/* It holds no pool yet. */
static wg_store *move_records(wg_exact *exact, wg_store *moved, const wg_affine *map) {
    size_t shares = shares_for(moved),
           planes = moved->state.facts & WG_HAS_PLANES ? moved->state.face_count : 0;
    wg_transformer *transformer =
        wg_transformer_new(exact, wg_store_pool(moved), map, planes / shares + (shares > 1));
    if (wg_affine_turns_roundedly(map))
        wg_transformer_reach(transformer, reach_of(moved));
    if (shares == 1) {
        move_share(transformer, moved, 0, 1);
    } else {
#pragma omp parallel for schedule(dynamic)
        for (size_t share = 0; share < shares; share++) {
            WG_EXACT *own = wg_exact_new();
            wg_transformer *fork = wg_transformer_fork(transformer, own);
            move_share(fork, moved, share, shares);
            wg_transformer_free(fork);
        }
    }
    move_surfaces(moved, map);
    if (wg_transformer_reflects(transformer))
        wg_store_reverse(moved);
    wg_transformer_free(transformer);
    return moved;
}

wg_store *wg_store_moved(wg_exact *exact, const wg_store *store, const wg_affine *map) {
    return move_records(exact, wg_store_copy_records(store), map);
}

wg_store *wg_store_moved_away(wg_store *store, const wg_affine *map) {
    WG_EXACT *exact = wg_exact_new();
    wg_store *moved = move_records(exact, wg_store_take_records(store), map);
    wg_store_free(store);
    return moved;
}

void wg_store_give_planes(wg_store *store, const double *uncertainties) {
    WG_EXACT *exact = wg_exact_new();
    WG_ARRAY(const wg_point *) corners = {0};
    WG_EACH_FACE (f, store) {
        wg_face *face = &store->faces[f];
        corners.count = 0;
        WG_EACH_HALF_OF (h, store, face->outer) {
            WG_PUSH(corners, wg_half_start(store, h));
        }
        size_t picked[3];
        face->plane = NULL;
        if (!wg_spanning_corners(exact, corners.at, corners.count, picked))
            continue;
        wg_plane *plane = wg_plane_through(exact, wg_store_pool(store), corners.at[picked[0]],
                                           corners.at[picked[1]], corners.at[picked[2]]);
        if (uncertainties)
            wg_plane_set_uncertainty(plane, uncertainties[f]);
        else
            wg_plane_mark(plane, corners.at, corners.count);
        face->plane = plane;
        int axis = face->plane->axis;
        face->flipped = wg_area_sign(exact, corners.at, corners.count, axis) * face->plane->approx[axis] < 0;
    }
    free(corners.at);
    store->state.facts |= WG_HAS_PLANES;
}

wg_store *wg_store_with_planes(const wg_store *store) {
    wg_store *copy = wg_store_copy(store);
    wg_store_give_planes(copy, NULL);
    return copy;
}
