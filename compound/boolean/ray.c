/*
 * The winding number just off a face, by casting a ray along an axis and counting the loops that it passes
 * through, each with its sign.
 *
 * A ray from a corner would graze edges and lie in faces. So its start is perturbed symbolically, as in
 * Edelsbrunner and Mucke, "Simulation of simplicity" (1990), but by steps that keep it at its own face:
 *
 *         r
 *        /                p + t (q - p) + t^2 (r - p) + t^3 (l - p),    for an infinitely small t
 *       /  the face
 *      / *                pq is an edge, r is a corner to the left of it, and l is p lifted off the plane.
 *     p----------q        So * is along the edge, just inside the face, and still less off it.
 *
 * Each test is the sign of an affine function of that point: a coordinate, a side of an edge, a side of a
 * plane. That is its first sign at p, q, r and l that is not zero, and there is one, as the four span space.
 * So the ray meets no edge and lies in no face, and no new number is needed but l.
 *
 * The verifier has a perturbation of its own (euler/spatial), so that it shares no fault with this one.
 */
#include "compound/boolean/cover.h"
#include "compound/boolean/overlay.h"

enum { RAYS_WORTH_A_TREE = 24, TRIES_WORTH_A_COVER = 4 };

typedef struct {
    wg_overlay *overlay;
    wg_exact *exact;
    const wg_point *points[4];
    const wg_plane *plane;
    int side, axis;
    wg_point lifted;
} perturbed_point;

static const wg_point *point_at(perturbed_point *p, int rank) {
    if (!p->points[rank]) {
        int axis = p->plane->axis;
        WG_VECTOR position = {0};
        wg_point_value(p->exact, p->points[0], &position);
        wg_number_add(&position.at[axis], position.at[axis],
                      wg_integer(p->plane->approx[axis] * p->side > 0 ? 1 : -1));
        p->lifted = wg_point_from_vector(wg_overlay_pool(p->overlay), &position);
        p->points[rank] = &p->lifted;
    }
    return p->points[rank];
}

static bool is_over(perturbed_point *p, const wg_point *vertex) {
    int order = 0;
    for (int rank = 0; rank < 4 && !order; rank++)
        order = wg_compare_axis(p->exact, vertex, point_at(p, rank), (p->axis + 2) % 3);
    return order > 0;
}

static int turn_to(perturbed_point *p, const wg_point *from, const wg_point *to) {
    int turn = 0;
    for (int rank = 0; rank < 4 && !turn; rank++)
        turn = wg_orient2d(p->exact, from, to, point_at(p, rank), p->axis);
    WG_ASSERT(turn);
    return turn;
}

static bool lies_ahead(perturbed_point *p, const wg_plane *plane) {
    int facing = wg_normal_sign(p->exact, plane, p->axis), side = 0;
    for (int rank = 0; facing && rank < 4 && !side; rank++)
        side = wg_side(p->exact, plane, point_at(p, rank));
    WG_ASSERT(side || !facing);
    return side * facing < 0;
}

/* Seen from the ray's far end, a loop runs counter-clockwise where the ray leaves the material through it. */
static int loop_winding(perturbed_point *p, const wg_store *store, wg_id loop) {
    const wg_plane *plane = store->faces[store->loops[loop].face].plane;
    if (!plane || !lies_ahead(p, plane))
        return 0;
    int winding = 0;
    bool was_over = is_over(p, wg_point_of(store, wg_origin(store, store->loops[loop].half)));
    WG_EACH_HALF_OF (h, store, loop) {
        const wg_point *to = wg_point_of(store, wg_target(store, h));
        bool over = is_over(p, to);
        int rise = over - was_over;
        if (rise && turn_to(p, wg_point_of(store, wg_origin(store, h)), to) == rise)
            winding += rise;
        was_over = over;
    }
    return winding;
}

static wg_face_cover *cover_of(const wg_store *store) {
    wg_ids loops = {0};
    WG_EACH_FACE (f, store) {
        WG_PUSH(loops, store->faces[f].outer);
    }
    wg_face_cover *cover = wg_face_cover_new(store, &loops);
    free(loops.at);
    return cover;
}

/* In a self-union a ring may stray outside its face, so only the loops' own boxes will do. */
static bool has_cover(const wg_overlay *o, wg_set_operand *target, const wg_box *ray) {
    if (o->self_union ||
        !isfinite(ray->lo[0] + ray->lo[1] + ray->lo[2] + ray->hi[0] + ray->hi[1] + ray->hi[2]))
        return false;
    if (!target->ray_cover && target->rays > RAYS_WORTH_A_TREE &&
        target->loops_tried > TRIES_WORTH_A_COVER * (size_t)target->store->state.loop_count)
        target->ray_cover = cover_of(target->store);
    return target->ray_cover;
}

static void find_loops(wg_set_operand *target, const wg_box *ray, wg_ids *found) {
    if (!target->ray_tree && !target->index->loops.levels.count && target->rays > RAYS_WORTH_A_TREE)
        target->ray_tree = wg_bvh_new(target->index->loops.boxes.at, target->index->loops.boxes.count);
    if (target->ray_tree)
        wg_bvh_find(target->ray_tree, ray, found);
    else
        wg_box_index_find(&target->index->loops, ray, found);
}

int wg_overlay_winding_near(wg_overlay *o, wg_exact *exact, int operand, const wg_point *const pqr[3],
                            const wg_plane *plane, int side) {
    wg_set_operand *target = &o->operands[operand];
    perturbed_point p = {
        .overlay = o, .exact = exact, .points = {pqr[0], pqr[1], pqr[2]}, .plane = plane, .side = side};
    wg_box ray = wg_box_of_point(pqr[0]);
    /* The shortest way out of the bounds passes the fewest loops. */
    const float *ends = target->index->bounds.hi;
    for (int k = 1; k < 3; k++)
        if (ends[k] - ray.lo[k] < ends[p.axis] - ray.lo[p.axis])
            p.axis = k;
    ray.hi[p.axis] = fmaxf(ray.hi[p.axis], ends[p.axis]);
    wg_ids loops = {0};
    target->rays++;
    if (has_cover(o, target, &ray))
        wg_face_cover_find(target->ray_cover, &ray, &loops);
    else
        find_loops(target, &ray, &loops);
    target->loops_tried += loops.count;
    int winding = target->far_winding;
    for (size_t i = 0; i < loops.count; i++)
        winding += loop_winding(&p, target->store, loops.at[i]);
    free(loops.at);
    return winding;
}
