#include "compound/shapes/hull_points.h"

#include "euler/base/map.h"
#include "euler/exact/identity.h"

static const wg_hull_origin NO_ORIGIN = {.faces = {WG_NONE, WG_NONE, WG_NONE, WG_NONE}};

void wg_hull_points_add_store(wg_hull_points *set, const wg_store *store) {
    WG_RESERVE(set->points, set->points.count + store->state.vertex_count);
    WG_RESERVE(set->origins, set->origins.count + store->state.vertex_count);
    /* Only a solid's faces are sure to be planar. */
    int wanted = (store->state.facts & WG_SOLID) ? WG_HULL_FACES_KNOWN : 0;
    WG_EACH_VERTEX (v, store) {
        wg_hull_origin origin = NO_ORIGIN;
        origin.store = store;
        origin.index = v;
        int known = 0;
        WG_EACH_HALF_AT (h, store, v) {
            if (known == wanted)
                break;
            origin.faces[known++] = wg_face_of(store, h);
        }
        WG_PUSH(set->points, *wg_point_of(store, v));
        WG_PUSH(set->origins, origin);
    }
}

void wg_hull_points_add(wg_hull_points *set, const wg_point *point) {
    WG_PUSH(set->points, *point);
    WG_PUSH(set->origins, NO_ORIGIN);
}

void wg_hull_points_leave_out(wg_hull_points *set, const bool *needless) {
    size_t kept = 0;
    for (size_t i = 0; i < set->points.count; i++)
        if (!needless[i] && kept++ < i) {
            set->points.at[kept - 1] = set->points.at[i];
            set->origins.at[kept - 1] = set->origins.at[i];
        }
    set->points.count = set->origins.count = kept;
}

static bool lies_in(const wg_hull_origin *origin, const wg_store *store, wg_id face) {
    const wg_id *faces = origin->faces;
    return origin->store == store &&
           (faces[0] == face || faces[1] == face || faces[2] == face || faces[3] == face);
}

wg_id wg_hull_common_face(const wg_hull_points *set, const wg_id *points, size_t count) {
    const wg_hull_origin *first = &set->origins.at[points[0]];
    for (int k = 0; k < WG_HULL_FACES_KNOWN && first->faces[k] != WG_NONE; k++) {
        size_t agreed = 1;
        while (agreed < count && lies_in(&set->origins.at[points[agreed]], first->store, first->faces[k]))
            agreed++;
        if (agreed == count)
            return first->faces[k];
    }
    return WG_NONE;
}

/* An entry of one frame, over the other's denominator too. */
static void scaled_entry(mpz_ptr result, const wg_frame *frame, const wg_frame *other, int row, int column) {
    if (frame)
        mpz_set(result, wg_row_view(frame->rows[row]).at[column]);
    else
        mpz_set_ui(result, row == column);
    if (other)
        mpz_mul(result, result, wg_row_view(other->rows[3]).at[3]);
}

static bool differ_by_a_shift(wg_hull_points *set, const wg_frame *a, const wg_frame *b) {
    if (a == b)
        return true;
    const wg_frame *pair[2] = {(uintptr_t)a < (uintptr_t)b ? a : b, (uintptr_t)a < (uintptr_t)b ? b : a};
    size_t slot = wg_mix((uintptr_t)a ^ (uintptr_t)b) % WG_HULL_FRAME_PAIRS;
    if (set->compared[slot].frames[0] != pair[0] || set->compared[slot].frames[1] != pair[1]) {
        mpz_t *spares = set->exact->spares;
        bool differ = false;
        for (int i = 0; i < 9 && !differ; i++) {
            scaled_entry(spares[0], a, b, i / 3, i % 3);
            scaled_entry(spares[1], b, a, i / 3, i % 3);
            differ = mpz_cmp(spares[0], spares[1]) != 0;
        }
        set->compared[slot].frames[0] = pair[0];
        set->compared[slot].frames[1] = pair[1];
        set->compared[slot].differ = differ;
    }
    return !set->compared[slot].differ;
}

static bool are_copies(const wg_point *a, const wg_point *b) {
    return a->given.source == b->given.source && a->given.index == b->given.index;
}

static bool are_moved_together(const wg_point *a, const wg_point *b) {
    return a->given.source == b->given.source && a->given.frame == b->given.frame;
}

static bool share_a_circle(const wg_point *a, const wg_point *b) {
    return a->given.index & b->given.index & WG_ON_CIRCLE && are_moved_together(a, b) &&
           wg_circle_of(a->given.source, a->given.index) == wg_circle_of(b->given.source, b->given.index);
}

static const wg_row *direction_of(const wg_point *p) {
    return p->given.source->directions[wg_direction_index_of(p->given.source, p->given.index)].row;
}

static bool share_a_direction(const wg_point *a, const wg_point *b) {
    return wg_rows_are_equal(direction_of(a), direction_of(b));
}

/* Before they were moved: they join the same two points, or the same two directions on circles. */
static bool were_parallel(const wg_point *a, const wg_point *b, const wg_point *c, const wg_point *d) {
    if ((are_copies(a, c) && are_copies(b, d)) || (are_copies(a, d) && are_copies(b, c)))
        return true;
    return share_a_circle(a, b) && share_a_circle(c, d) &&
           ((share_a_direction(a, c) && share_a_direction(b, d)) ||
            (share_a_direction(a, d) && share_a_direction(b, c)));
}

/* They lie on one circle, or are the ends of two parallel segments, as between a shape and a shifted copy. */
static bool are_coplanar_by_design(wg_hull_points *set, const wg_point *const p[4]) {
    for (int i = 0; i < 4; i++)
        if (p[i]->kind != WG_POINT_GIVEN)
            return false;
    for (int mate = 1; mate < 4; mate++) {
        const wg_point *c = p[mate % 3 + 1], *d = p[(mate + 1) % 3 + 1];
        if (are_moved_together(p[0], p[mate]) && are_moved_together(c, d) &&
            were_parallel(p[0], p[mate], c, d) && differ_by_a_shift(set, p[0]->given.frame, c->given.frame))
            return true;
    }
    return share_a_circle(p[0], p[1]) && share_a_circle(p[0], p[2]) && share_a_circle(p[0], p[3]);
}

int wg_hull_orient(wg_hull_points *set, const wg_id corners[3], wg_id point) {
    const wg_point *at = set->points.at,
                   *p[4] = {&at[corners[0]], &at[corners[1]], &at[corners[2]], &at[point]};
    if (wg_hull_common_face(set, (wg_id[]){corners[0], corners[1], corners[2], point}, 4) != WG_NONE ||
        are_coplanar_by_design(set, p))
        return 0;
    return wg_orient3d(set->exact, p[0], p[1], p[2], p[3]);
}
