/*
 * The notch for a step or a hole in a sheet that is not one plane. The obstacle's own walls are carried on
 * through the tool, in their own planes. Behind them the notch is closed by two lids if the obstacle's
 * outline goes round it, and otherwise by a second wall, beyond the blend's reach.
 *
 *                near o-------------o
 *                      \   step     :           One post of a notch in a cutter. `near` is in the air, so
 *          sheet -------o edge      :           that the cutter's lifted backs are parted from the step too.
 *                       |           :           A filler's is the same, with air and material exchanged.
 *                   far o-----------o behind
 */
#include "compound/blend/plan.h"
#include "compound/csg_tree/sets.h"
#include "compound/operations/equation.h"
#include "euler/store/assemble.h"

enum { NEAR, EDGE, FAR, FAR_BEHIND, NEAR_BEHIND, POST_POINTS };

typedef struct {
    wg_id points[POST_POINTS];
    wg_xyz at[POST_POINTS], normal;
    wg_id wall; /* the face that leads on to the next post */
} post;

typedef struct {
    const wg_blend_plan *plan;
    const wg_ground *ground;
    int convexity;
    double depth, reach; /* of the blend: under its sheets, and along them */
    wg_exact *exact;
    wg_builder *builder;
    wg_ids run; /* of halves, with the sheet on their left */
    WG_ARRAY(post) posts;
} walling;

/* The next half of the sheet's outline, or the one before. */
static wg_id along_outline(const wg_ground *g, wg_id half, bool backwards) {
    do
        half = wg_twin(backwards ? wg_prev(g->store, half) : wg_next(g->store, half));
    while (!g->convexity[wg_edge_of(half)]);
    return wg_twin(half);
}

static bool is_obstacle(const walling *w, wg_id half) {
    return w->ground->convexity[wg_edge_of(half)] == -w->convexity && !w->plan->chosen[wg_edge_of(half)];
}

/* Returns whether it is closed. */
static bool find_run(walling *w, wg_id half) {
    wg_id first = half, next;
    while (is_obstacle(w, next = along_outline(w->ground, first, true)) && next != half)
        first = next;
    w->run.count = 0;
    next = first;
    do
        WG_PUSH(w->run, next);
    while (is_obstacle(w, next = along_outline(w->ground, next, false)) && next != first);
    return next == first;
}

/* The edge up the wall from a vertex that bends most, if it stands well off the sheet; or WG_NONE. */
static wg_id find_upright(const walling *w, wg_id vertex, wg_id sheet, wg_xyz inward) {
    const wg_ground *g = w->ground;
    wg_id best = WG_NONE;
    double most = 0.02;
    WG_EACH_HALF_AT (h, g->store, vertex) {
        wg_id left = wg_face_of(g->store, h), right = wg_face_of(g->store, wg_twin(h));
        double bend = wg_xyz_apart(g->normals[left], g->normals[right]);
        if (g->sheets[left] != sheet && g->sheets[right] != sheet && bend > most &&
            wg_xyz_dot(wg_half_direction(g, h), inward) < -0.3) {
            most = bend;
            best = h;
        }
    }
    return best;
}

/* Adds this multiple of the half's run, from its start to its end. */
static void shift_along(const walling *w, wg_id half, double length, wg_vector *point) {
    WG_VECTOR start = {0}, run = {0};
    WG_NUMBER share = {0};
    wg_point_literal(w->exact, wg_half_start(w->ground->store, half), &start);
    wg_point_literal(w->exact, wg_half_end(w->ground->store, half), &run);
    wg_vector_subtract(&run, &run, &start);
    wg_number_set_double(&share, (float)(length / wg_xyz_apart(wg_half_origin(w->ground, half),
                                                               wg_half_origin(w->ground, wg_twin(half)))));
    wg_vector_scale(&run, &run, share);
    wg_vector_add(point, point, &run);
}

static void find_far_point(const walling *w, wg_id half, wg_id vertex, wg_xyz inward, wg_vector *far) {
    const wg_ground *g = w->ground;
    wg_id wall = wg_face_of(g->store, wg_twin(half));
    wg_id upright = find_upright(w, vertex, g->sheets[wg_face_of(g->store, half)], inward);
    if (upright != WG_NONE) {
        wg_point_literal(w->exact, wg_point_of(g->store, vertex), far);
        shift_along(w, upright, w->depth / wg_xyz_dot(wg_half_direction(g, upright), inward), far);
        return;
    }
    WG_EQUATION plane = {0};
    wg_xyz way = wg_xyz_unit(wg_xyz_square_to(inward, g->normals[wall]));
    wg_vector_set_doubles(
        far, wg_xyz_step(g->positions[vertex], way, w->depth / wg_most(0.25, wg_xyz_dot(way, inward))).at);
    wg_equation_of_face(&plane, w->exact, g->store, wall);
    wg_equation_project(&plane, far);
}

/* Between two halves, which are the same at an end of the run. There it may stand `beyond` the vertex. */
static void add_post(walling *w, wg_id before, wg_id after, wg_id vertex, double beyond) {
    const wg_ground *g = w->ground;
    wg_xyz normal = {0}, wall = {0}, rights[2];
    for (int k = 0; k < 2; k++) {
        wg_id half = k ? after : before;
        normal = wg_xyz_plus(normal, g->normals[wg_face_of(g->store, half)]);
        wall = wg_xyz_plus(wall, g->normals[wg_face_of(g->store, wg_twin(half))]);
        rights[k] = wg_xyz_cross(wg_half_direction(g, half), g->normals[wg_face_of(g->store, half)]);
    }
    post made = {.normal = wg_xyz_unit(normal), .wall = wg_face_of(g->store, wg_twin(after))};
    WG_VECTOR edge = {0}, far = {0};
    wg_point_literal(w->exact, wg_point_of(g->store, vertex), &edge);
    find_far_point(w, after, vertex, wg_xyz_times(made.normal, -w->convexity), &far);
    shift_along(w, after, beyond, &edge);
    shift_along(w, after, beyond, &far);
    wg_xyz behind = wg_xyz_times(wg_xyz_plus(rights[0], rights[1]),
                                 w->reach / wg_most(0.5, 1 + wg_xyz_dot(rights[0], rights[1])));
    made.at[EDGE] = wg_xyz_near(&edge);
    made.at[FAR] = wg_xyz_near(&far);
    made.at[NEAR] = wg_xyz_step(made.at[EDGE], wg_xyz_unit(wg_xyz_plus(made.normal, wg_xyz_unit(wall))),
                                0.5 * w->convexity * w->plan->size);
    made.at[FAR_BEHIND] = wg_xyz_plus(made.at[FAR], behind);
    made.at[NEAR_BEHIND] = wg_xyz_plus(made.at[NEAR], behind);
    for (int k = 0; k < POST_POINTS; k++)
        made.points[k] = k == EDGE || k == FAR ? wg_builder_point(w->builder, k == EDGE ? &edge : &far)
                                               : wg_builder_doubles(w->builder, made.at[k].at);
    WG_PUSH(w->posts, made);
}

static void add_triangle(const walling *w, wg_id a, wg_id b, wg_id c, wg_paint paint) {
    wg_builder_face(w->builder, (wg_id[]){a, w->convexity > 0 ? b : c, w->convexity > 0 ? c : b}, 3, paint);
}

static void join_posts(const walling *w, const post *from, const post *to, int bands) {
    wg_paint paint = w->ground->store->faces[from->wall].paint;
    for (int k = 0; k < bands; k++) {
        int next = (k + 1) % POST_POINTS;
        add_triangle(w, from->points[k], to->points[k], to->points[next], paint);
        add_triangle(w, from->points[k], to->points[next], from->points[next], paint);
    }
}

/* A cone, which is high enough to clear the sheet as that bulges within the outline. */
static void add_lid(const walling *w, int level, wg_xyz axis) {
    const post *posts = w->posts.at;
    size_t count = w->posts.count;
    wg_xyz middle = {0}, outward = wg_xyz_times(axis, level == NEAR ? w->convexity : -w->convexity);
    double height = 0;
    for (size_t i = 0; i < count; i++)
        middle = wg_xyz_step(middle, posts[i].at[level], 1.0 / (double)count);
    for (size_t i = 0; i < count; i++)
        height = wg_most(
            height, wg_xyz_ahead(middle, posts[i].at[level], outward) +
                        wg_xyz_ahead(middle, posts[i].at[level], wg_xyz_square_to(posts[i].normal, axis)) *
                            wg_xyz_dot(outward, axis));
    wg_id apex = wg_builder_doubles(w->builder, wg_xyz_step(middle, outward, height).at);
    for (size_t i = 0; i < count; i++) {
        wg_id from = posts[i].points[level], to = posts[(i + 1) % count].points[level];
        add_triangle(w, level == NEAR ? to : from, level == NEAR ? from : to, apex, (wg_paint){0});
    }
}

/* The mean normal of the sheet, if the run turns round the obstacle; or else zero. */
static wg_xyz axis_of_run(const walling *w, bool closed) {
    const wg_ground *g = w->ground;
    size_t count = w->run.count;
    wg_xyz sum = {0};
    double turn = 0;
    for (size_t i = 0; i < count; i++) {
        wg_xyz normal = g->normals[wg_face_of(g->store, w->run.at[i])];
        wg_xyz own = wg_half_direction(g, w->run.at[i]);
        wg_xyz next = wg_xyz_square_to(wg_half_direction(g, w->run.at[(i + 1) % count]), normal);
        sum = wg_xyz_step(sum, normal, 1.0 / (double)count);
        if (closed || i + 1 < count)
            turn += copysign(wg_angle_between(own, next), wg_xyz_dot(wg_xyz_cross(next, own), normal));
    }
    return turn > 2.4 && wg_xyz_length(sum) > 0.3 ? wg_xyz_unit(sum) : (wg_xyz){0};
}

static wg_body *notch_along(walling *w, bool closed) {
    const wg_store *store = w->ground->store;
    const wg_id *run = w->run.at, last = run[w->run.count - 1];
    w->builder = wg_builder_new();
    w->posts.count = 0;
    if (!closed)
        add_post(w, run[0], run[0], wg_origin(store, run[0]), -w->reach);
    for (size_t i = 0; i < w->run.count; i++)
        add_post(w, i ? run[i - 1] : closed ? last : run[0], run[i], wg_origin(store, run[i]), 0);
    for (int far = 0; far < 2 && !closed; far++)
        add_post(w, last, last, wg_target(store, last), far * w->reach);
    wg_xyz axis = axis_of_run(w, closed);
    bool lidded = wg_xyz_length(axis) > 0;
    const post *posts = w->posts.at, *end = posts + w->posts.count - 1;
    for (const post *p = posts; p < end + (closed || lidded); p++)
        join_posts(w, p, p == end ? posts : p + 1, lidded ? FAR : POST_POINTS);
    for (int level = NEAR; lidded && level <= FAR; level += FAR - NEAR)
        add_lid(w, level, axis);
    for (int k = 1; k + 1 < POST_POINTS && !closed && !lidded; k++) {
        add_triangle(w, posts->points[0], posts->points[k], posts->points[k + 1], (wg_paint){0});
        add_triangle(w, end->points[0], end->points[k + 1], end->points[k], (wg_paint){0});
    }
    WG_BODY *closed_up = wg_assemble(w->plan->job, w->builder, 0);
    return closed_up ? wg_self_union(w->plan->job, closed_up, WG_FILL_POSITIVE, NULL) : NULL;
}

static void measure_blend(walling *w, const wg_chain *chain) {
    w->depth = w->reach = 0;
    for (const wg_station *s = chain->track.at; s < chain->track.at + chain->track.count; s++) {
        wg_id half = wg_half_of_chain(w->plan, chain, s->vertex - (s->vertex == chain->count));
        wg_xyz vertex = wg_half_origin(w->ground, s->vertex == chain->count ? wg_twin(half) : half);
        w->depth = wg_most(w->depth, 1.1 * wg_xyz_apart(s->rest.feet[0].at, s->rest.feet[1].at));
        for (int side = 0; side < 2; side++)
            w->reach = wg_most(w->reach, 1.25 * wg_setback(&s->rest, side, vertex) + 0.5 * w->plan->size);
    }
}

bool wg_extend_walls(const wg_blend_plan *plan, int convexity, wg_body_list *notches) {
    const wg_skin_faces *backs = &plan->skin.backs;
    WG_EXACT *exact = wg_exact_new();
    WG_MAP done = {0}; /* by chain and half */
    walling w = {plan, plan->ground, convexity, .exact = exact};
    wg_ids covered = {0};
    bool good = true;
    for (const wg_skin_face *back = backs->at; good && back < backs->at + backs->count; back++) {
        covered.count = 0;
        if (plan->chains.at[back->chain].convexity == convexity && !back->in_patch)
            wg_find_covered(plan, back, &covered);
        for (size_t i = 0; good && i < covered.count; i++) {
            wg_id half = covered.at[i];
            if (plan->ground->planar[wg_face_of(plan->ground->store, half)] || !is_obstacle(&w, half) ||
                wg_map_find(&done, (uint64_t)back->chain << 32 | half))
                continue;
            bool closed = find_run(&w, half);
            for (size_t k = 0; k < w.run.count; k++)
                wg_map_enter(&done, (uint64_t)back->chain << 32 | w.run.at[k]);
            measure_blend(&w, &plan->chains.at[back->chain]);
            good = wg_body_list_add(notches, notch_along(&w, closed));
        }
    }
    WG_FREE_EACH(covered.at, w.run.at, w.posts.at);
    return good;
}
