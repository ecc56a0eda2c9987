#include "compound/shapes/hull_flush.h"

#include "compound/flush/flush.h"
#include "euler/exact/nearness.h"
#include "euler/spatial/bvh.h"

typedef struct {
    wg_exact *exact;
    const wg_point *points;
    bool *needless;
} twinning;

/* Boxes may have been turned, which understates them by up to the root of 3. */
static bool are_twins(wg_exact *exact, const wg_point *p, const wg_point *q) {
    if (!(p->uncertainty | q->uncertainty) || !wg_are_near(p, q))
        return false;
    WG_VECTOR a = {0};
    WG_VECTOR b = {0};
    wg_point_literal(exact, p, &a);
    wg_point_literal(exact, q, &b);
    wg_vector_subtract(&a, &a, &b);
    wg_xyz allowed = wg_xyz_plus(wg_point_uncertainty(p), wg_point_uncertainty(q));
    for (int k = 0; k < 3; k++)
        if (fabs(wg_number_to_double(a.at[k])) > 1.75 * allowed.at[k])
            return false;
    return true;
}

static bool note_twins(void *context, wg_id a, wg_id b) {
    twinning *t = context;
    if (t->needless[a] || t->needless[b] || !are_twins(t->exact, &t->points[a], &t->points[b]))
        return true;
    wg_id first = a < b ? a : b, second = a < b ? b : a;
    /* Corners of one body fit each other, so the first body's stay unless they are much the less certain. */
    t->needless[4 * wg_point_radius(&t->points[second]) < wg_point_radius(&t->points[first]) ? first
                                                                                             : second] = true;
    return true;
}

/*
 * Nearly always no two points are near, which bins along one line show sooner than a hierarchy does. It gives
 * up, and is true, if they are crowded.
 */
static bool may_have_twins(const wg_point *points, size_t count) {
    static const wg_xyz slant = {{0.2113, 0.3271, 0.4513}}; /* its parts sum to less than 1 */
    double lo = INFINITY, hi = -INFINITY, radius = 0;
    for (size_t i = 0; i < count; i++) {
        lo = wg_least(lo, wg_xyz_dot(slant, wg_position(&points[i])));
        hi = wg_most(hi, wg_xyz_dot(slant, wg_position(&points[i])));
        radius = wg_most(radius, wg_search_radius(&points[i]));
    }
    double width = wg_most(4 * radius, (hi - lo) / (double)(4 * count));
    if (!(width > 0 && width < INFINITY))
        return true;
    WG_FREED wg_id *bins = wg_no_ids(4 * count + 3), *next = WG_NEW(wg_id, count);
    size_t allowed = 8 * count;
    for (wg_id i = 0; i < count; i++) {
        wg_id *bin = bins + 1 + (size_t)((wg_xyz_dot(slant, wg_position(&points[i])) - lo) / width);
        for (int beside = -1; beside <= 1; beside++)
            for (wg_id j = bin[beside]; j != WG_NONE; j = next[j])
                if (!allowed-- ||
                    (wg_largest_of(wg_xyz_minus(wg_position(&points[i]), wg_position(&points[j])).at) <=
                     2 * radius))
                    return true;
        next[i] = *bin;
        *bin = i;
    }
    return false;
}

void wg_mark_twins(wg_exact *exact, const wg_point *points, size_t count, bool *needless) {
    if (!may_have_twins(points, count))
        return;
    WG_FREED wg_box *boxes = WG_NEW(wg_box, count);
    for (size_t i = 0; i < count; i++)
        boxes[i] = wg_box_around(points[i].approx, points[i].approx, wg_search_radius(&points[i]));
    wg_bvh *tree = wg_bvh_new(boxes, count);
    wg_bvh_pairs(tree, tree, note_twins, &(twinning){exact, points, needless});
    wg_bvh_free(tree);
}

size_t wg_mark_flat_corners(const wg_store *hull, bool *needless) {
    WG_FREED wg_id *patches = wg_flat_patches(hull);
    size_t count = 0;
    for (wg_id v = 0; patches && v < hull->state.vertex_slots; v++) {
        wg_id seen[3], found = 0;
        WG_EACH_HALF_AT (h, hull, v) {
            wg_id patch = patches[wg_face_of(hull, h)];
            if (found < 3 && (found < 1 || seen[0] != patch) && (found < 2 || seen[1] != patch))
                seen[found++] = patch;
        }
        needless[v] = found < 3 && wg_point_of(hull, v)->uncertainty;
        count += needless[v];
    }
    return count;
}
