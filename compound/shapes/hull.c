/* Gathers the points of a hull, and leaves out those that were not meant as corners. */
#include "compound/shapes/hull.h"

#include "compound/csg_tree/later.h"
#include "compound/shapes/hull_faces.h"
#include "compound/shapes/hull_flush.h"
#include "euler/store/edit.h"

static bool allow_bodies(wg_job *job, wg_body *const *bodies, size_t count, double elements) {
    for (size_t i = 0; i < count; i++) {
        const wg_store *store =
            wg_require_body(job, bodies[i]) ? wg_unmoved_store(job, wg_body_version(bodies[i])) : NULL;
        if (!store || !wg_allow_elements(job, elements += store->state.vertex_count))
            return false;
        if (store->state.facts & WG_UNBOUNDED)
            return wg_fail(job, "an unbounded body has no hull");
    }
    return true;
}

static wg_store *hull_of_points(wg_job *job, wg_hull_points *set, wg_hull_style style) {
    wg_hull_facets facets = {0};
    wg_store *hull = wg_quickhull(job, set, &facets) ? wg_hull_store(job, set, &facets, style) : NULL;
    free(facets.at);
    return hull;
}

static wg_store *hull_as_meant(wg_job *job, wg_hull_points *set, wg_hull_style style) {
    WG_FREED bool *needless = WG_NEW_ZEROED(bool, set->points.count);
    wg_mark_twins(set->exact, set->points.at, set->points.count, needless);
    wg_hull_points_leave_out(set, needless);
    wg_store *literal = hull_of_points(job, set, style);
    size_t flat = literal ? wg_mark_flat_corners(literal, needless) : 0;
    if (!flat || literal->state.vertex_count < flat + 4)
        return literal;
    set->points.count = set->origins.count = 0;
    wg_hull_points_add_store(set, literal);
    wg_hull_points_leave_out(set, needless);
    wg_store *meant = hull_of_points(job, set, style);
    wg_store_free(literal);
    return meant;
}

static wg_store *hull_of(wg_job *job, const wg_store *const *stores, size_t count, wg_points given,
                         bool numbered) {
    WG_EXACT *exact = wg_exact_new();
    wg_hull_points set = {.exact = exact};
    wg_hull_style style = {.numbered = numbered};
    wg_pool *pool = wg_pool_new();
    for (size_t i = 0; i < count; i++) {
        style.round |= stores[i]->state.last_group > 0;
        wg_hull_points_add_store(&set, stores[i]);
    }
    for (size_t i = 0; i < given.count; i++) {
        wg_point point = wg_point_from_vector(pool, &given.at[i]);
        wg_hull_points_add(&set, &point);
    }
    bool rounded = false;
    for (size_t i = 0; i < set.points.count; i++)
        rounded |= set.points.at[i].uncertainty != 0;
    wg_store *hull =
        (rounded && job->rules == WG_RULES_CURRENT ? hull_as_meant : hull_of_points)(job, &set, style);
    wg_pool_release(pool);
    WG_FREE_EACH(set.points.at, set.origins.at);
    return hull;
}

wg_body *wg_hull(wg_job *job, wg_body *const *bodies, size_t body_count, const wg_vector *points,
                 size_t point_count) {
    /* Evaluating one body may take over the store of another, so all are evaluated before any is kept. */
    if (!allow_bodies(job, bodies, body_count, (double)point_count))
        return NULL;
    WG_FREED const wg_store **stores = WG_NEW(const wg_store *, body_count);
    for (size_t i = 0; i < body_count; i++)
        stores[i] = wg_body_store(job, bodies[i]);
    wg_store *hull = hull_of(job, stores, body_count, (wg_points){points, point_count}, true);
    return hull ? wg_body_of(wg_version_of(hull)) : NULL;
}

static wg_store *unnumbered_hull(wg_job *job, const wg_store *const *stores, size_t count) {
    return hull_of(job, stores, count, (wg_points){0}, false);
}

wg_body *wg_hull_in_model(wg_job *job, wg_body *const *bodies, size_t body_count, const wg_vector *points,
                          size_t point_count) {
    if (point_count || job->rules == WG_RULES_RELEASE_1)
        return wg_hull(job, bodies, body_count, points, point_count);
    return allow_bodies(job, bodies, body_count, 0)
               ? wg_make_later(job, unnumbered_hull, WG_HAS_PLANES | WG_SOUND | WG_CONVEX, bodies, body_count)
               : NULL;
}

wg_body *wg_convex_hull(wg_job *job, wg_points points) {
    return wg_hull(job, NULL, 0, points.at, points.count);
}
