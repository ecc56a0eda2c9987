/*
 * Gives the skin's points their exact values. A point starts as a vertex of the body plus the blend's size
 * times a rounded vector, so a blend of a typed size on a square edge is exact. It then slides onto what it
 * must lie on.
 */
#include "compound/blend/skin.h"
#include "compound/operations/equation.h"
#include "euler/base/map.h"
#include "euler/exact/uncertainty.h"

enum { ROUNDING_BITS = 40, SHORT_DENOMINATOR = 8000, SHORT_RATIO = 9 * 7 * SHORT_DENOMINATOR };
/* Lines and planes with a smaller sine between them are too nearly parallel to be intersected. */
static const double LEAST_SINE = 1e-3;

typedef struct {
    wg_vector base, run;
    wg_xyz near_base, direction;
    bool known;
    wg_id earlier; /* the last one before it in its face, plus one */
} line;

typedef struct {
    const wg_skin *skin;
    const wg_ground *ground;
    wg_exact *exact;
    wg_number size;
    double tolerance;
    line *rulings;
    wg_id *last_ruling; /* in each face, plus one */
    wg_equation *planes;
    wg_table cells; /* the points that have values of their own, by position */
    wg_skin_values *values;
} realizer;

static void line_clear(line *l) {
    wg_vector_clear(&l->base);
    wg_vector_clear(&l->run);
}

static const wg_equation *plane_of(realizer *r, wg_id face) {
    if (!wg_equation_is_set(&r->planes[face]))
        wg_equation_of_face(&r->planes[face], r->exact, r->ground->store, face);
    return &r->planes[face];
}

/* Returns a bit for each axis on which it was rounded. */
static unsigned start_from(realizer *r, wg_id vertex, wg_xyz offset, wg_vector *result) {
    const wg_point *anchor = wg_point_of(r->ground->store, vertex);
    double slack = 1e-13 + 0x1p-50 * wg_xyz_length(r->ground->positions[vertex]) / r->skin->size;
    unsigned rounded = 0;
    wg_point_literal(r->exact, anchor, result);
    for (int k = 0; k < 3; k++) {
        WG_NUMBER part = {0};
        double share = offset.at[k] / r->skin->size, whole = nearbyint(share * SHORT_DENOMINATOR);
        if (fabs(whole) < 0x1p40 && fabs(share - whole / SHORT_DENOMINATOR) < slack) {
            wg_number_set_fraction(&part, (int64_t)whole, SHORT_DENOMINATOR);
        } else {
            wg_number_set_double(&part, ldexp(nearbyint(ldexp(share, ROUNDING_BITS)), -ROUNDING_BITS));
            rounded |= 1u << k;
        }
        if (wg_packed_along(anchor, k) || (wg_number_is_rounded(r->size) && wg_number_sign(part)))
            rounded |= 1u << k;
        wg_number_multiply(&part, part, wg_number_literal(r->size));
        wg_number_add(&result->at[k], result->at[k], part);
    }
    return rounded;
}

static void line_of_half(realizer *r, wg_id half, line *result) {
    wg_point_literal(r->exact, wg_half_start(r->ground->store, half), &result->base);
    wg_point_literal(r->exact, wg_half_end(r->ground->store, half), &result->run);
    wg_vector_subtract(&result->run, &result->run, &result->base);
    result->near_base = wg_half_origin(r->ground, half);
    result->direction = wg_half_direction(r->ground, half);
}

static double distance_from(const line *l, wg_xyz point) {
    return wg_xyz_length(wg_xyz_square_to(wg_xyz_minus(point, l->near_base), l->direction));
}

/* A blend that uses up a face must end on its far edge, or on the blend that comes from there. */
static bool take_existing_line(realizer *r, const wg_ruling *ruling, const wg_xyz ends[2], line *result) {
    for (wg_id i = r->last_ruling[ruling->face]; i; i = r->rulings[i - 1].earlier) {
        const line *other = &r->rulings[i - 1];
        if (distance_from(other, ends[0]) <= r->tolerance && distance_from(other, ends[1]) <= r->tolerance) {
            wg_vector_set(&result->base, &other->base);
            wg_vector_set(&result->run, &other->run);
            return true;
        }
    }
    wg_ids edges = {0};
    wg_id found = WG_NONE;
    wg_edges_near(r->ground, ends, 2, r->tolerance, &edges);
    for (size_t i = 0; i < 2 * edges.count; i++) {
        wg_id h = 2 * edges.at[i / 2] + (wg_id)(i % 2);
        if (h < found && wg_face_of(r->ground->store, h) == ruling->face &&
            distance_from(result, wg_half_origin(r->ground, h)) <= r->tolerance &&
            distance_from(result, wg_half_origin(r->ground, wg_twin(h))) <= r->tolerance)
            found = h;
    }
    free(edges.at);
    if (found != WG_NONE)
        line_of_half(r, found, result);
    return found != WG_NONE;
}

/* The point on the line of a half, if it divides that in a short ratio. */
static bool divide_half(realizer *r, wg_id half, wg_xyz at, wg_vector *result) {
    wg_xyz start = wg_half_origin(r->ground, half), end = wg_half_origin(r->ground, wg_twin(half));
    double whole = nearbyint(SHORT_RATIO * wg_xyz_ahead(start, at, wg_half_direction(r->ground, half)) /
                             wg_xyz_apart(start, end));
    if (fabs(whole) > 0x1p36 || wg_xyz_apart(wg_xyz_between(start, end, whole / SHORT_RATIO), at) >
                                    1e-13 * (wg_xyz_length(start) + wg_xyz_length(end)))
        return false;
    WG_NUMBER share = {0};
    line edge = {0};
    line_of_half(r, half, &edge);
    wg_number_set_fraction(&share, (int64_t)whole, SHORT_RATIO);
    wg_vector_scale(result, &edge.run, share);
    wg_vector_add(result, result, &edge.base);
    line_clear(&edge);
    return true;
}

/* A contact that divides an edge in a short ratio does so exactly, so a turned part blends as a straight one
 * does. It is the edge that the contact lies on, or one that stands square to the blended one. */
static bool divide_edge(realizer *r, const wg_ruling *ruling, wg_vector *result) {
    const wg_ground *g = r->ground;
    const wg_footing *on = &r->skin->points.at[ruling->point].on;
    if (ruling->face == WG_NONE)
        return false;
    if (on->edge != WG_NONE && wg_footing_is_on(g, on, ruling->face) &&
        divide_half(r, 2 * on->edge, on->at, result))
        return true;
    wg_id own = ruling->half ^ (wg_face_of(g->store, ruling->half) != ruling->face);
    wg_id beside[2] = {wg_twin(wg_prev(g->store, own)), wg_next(g->store, own)};
    for (int k = 0; k < 2; k++)
        if (divide_half(r, beside[k], wg_xyz_plus(wg_half_origin(g, beside[k]), ruling->offset), result))
            return true;
    return false;
}

static const line *ruling_line(realizer *r, wg_id index) {
    const wg_ruling *ruling = &r->skin->rulings.at[index];
    line *made = &r->rulings[index];
    if (made->known)
        return made;
    made->known = true;
    line_of_half(r, ruling->half, made);
    made->near_base = wg_xyz_plus(made->near_base, ruling->offset);
    wg_xyz ends[2] = {made->near_base,
                      wg_xyz_plus(wg_half_origin(r->ground, wg_twin(ruling->half)), ruling->offset)};
    if (ruling->face != WG_NONE && take_existing_line(r, ruling, ends, made))
        return made;
    if (!divide_edge(r, ruling, &made->base))
        start_from(r, wg_origin(r->ground->store, ruling->half), ruling->offset, &made->base);
    if (ruling->face != WG_NONE) {
        wg_equation_project(plane_of(r, ruling->face), &made->base);
        made->earlier = r->last_ruling[ruling->face];
        r->last_ruling[ruling->face] = index + 1;
    }
    return made;
}

static int longest_axis(wg_xyz a) {
    int axis = fabs(a.y) > fabs(a.x);
    return fabs(a.z) > fabs(a.at[axis]) ? 2 : axis;
}

/* Where the line meets the plane through `on` with this normal. The result may be `on`. */
static void meet(const line *l, const wg_vector *normal, const wg_vector *on, wg_vector *result) {
    WG_VECTOR way = {0};
    WG_NUMBER height = {0}, rate = {0};
    wg_vector_subtract(&way, on, &l->base);
    wg_vector_dot(&height, normal, &way);
    wg_vector_dot(&rate, normal, &l->run);
    wg_number_divide(&height, height, rate);
    wg_vector_scale(&way, &l->run, height);
    wg_vector_add(result, &l->base, &way);
}

static wg_vector axis_vector(int axis) {
    wg_vector unit = {0};
    unit.at[axis] = wg_integer(1);
    return unit;
}

/* Puts the point on a line: where that crosses another in their face, or else the cap, or else nearby. */
static void slide_onto(realizer *r, const wg_skin_point *p, const line *l, const line *other, wg_id face,
                       wg_vector *at) {
    WG_VECTOR normal = {0};
    if (other && wg_xyz_length(wg_xyz_cross(l->direction, other->direction)) > LEAST_SINE) {
        wg_vector up = axis_vector(longest_axis(r->ground->normals[face]));
        wg_vector_cross(&normal, &other->run, &up);
        meet(l, &normal, &other->base, at);
    } else if (p->cap != WG_NONE && fabs(wg_xyz_dot(l->direction, r->ground->normals[p->cap])) > LEAST_SINE) {
        wg_equation_project(plane_of(r, p->cap), at);
        meet(l, &plane_of(r, p->cap)->normal, at, at);
    } else {
        normal = axis_vector(longest_axis(l->direction));
        meet(l, &normal, at, at);
    }
}

static void put_on_face(realizer *r, const wg_skin_point *p, wg_vector *at) {
    const wg_equation *plane = plane_of(r, p->on.face);
    wg_equation_project(plane, at);
    if (p->cap == WG_NONE)
        return;
    wg_xyz up = r->ground->normals[p->on.face];
    wg_xyz towards = wg_xyz_square_to(r->ground->normals[p->cap], up);
    line way = {.direction = wg_xyz_unit(towards)};
    /* An axis, kept within the face's plane, leads to the cap in short numbers. */
    wg_vector across = axis_vector(longest_axis(wg_xyz_cross(up, towards)));
    wg_vector_set(&way.base, at);
    wg_vector_cross(&way.run, &plane->normal, &across);
    if (wg_xyz_length(towards) > LEAST_SINE)
        slide_onto(r, p, &way, NULL, WG_NONE, at);
    line_clear(&way);
}

static double uncertainty_of(const realizer *r, const wg_skin_point *p) {
    return ldexp(r->skin->size, 1 - ROUNDING_BITS) + wg_number_uncertainty(r->size) +
           wg_point_radius(wg_point_of(r->ground->store, p->anchor)) / 2 + 0x1p-50 * wg_xyz_length(p->on.at);
}

/* A point that has nothing to lie on is only rounded, which needs no long numbers. */
static wg_point loose_value(const realizer *r, const wg_skin_point *p) {
    int exponent;
    frexp(r->skin->size, &exponent);
    wg_xyz at;
    for (int k = 0; k < 3; k++)
        at.at[k] =
            ldexp(nearbyint(ldexp(p->on.at.at[k], ROUNDING_BITS - exponent)), exponent - ROUNDING_BITS);
    wg_point made = wg_point_from_doubles(at.at);
    double uncertainty = uncertainty_of(r, p);
    wg_point_set_uncertainty(&made, wg_xyz_of(uncertainty, uncertainty, uncertainty));
    return made;
}

static wg_point value_of(realizer *r, const wg_skin_point *p) {
    const wg_ground *g = r->ground;
    if (p->on.face == WG_NONE && p->cap == WG_NONE && p->rulings[0] == WG_NONE && !p->creased)
        return loose_value(r, p);
    if (p->on.vertex != WG_NONE)
        return *wg_point_of(g->store, p->on.vertex);
    const line *lines[2] = {NULL, NULL};
    wg_id face = WG_NONE;
    for (int i = 0; i < 2 && p->rulings[i] != WG_NONE; i++) {
        wg_id own = r->skin->rulings.at[p->rulings[i]].face;
        if (own == WG_NONE ? p->on.face != WG_NONE : !wg_footing_is_on(g, &p->on, own))
            continue;
        const line *l = ruling_line(r, p->rulings[i]);
        if (distance_from(l, p->on.at) > 4 * r->tolerance || (lines[0] && (own != face || own == WG_NONE)))
            continue;
        lines[lines[0] != NULL] = l;
        face = own;
    }
    /* A patch's border may run along another blend's. */
    for (wg_id i = p->on.face == WG_NONE ? 0 : r->last_ruling[p->on.face]; i && !lines[0];
         i = r->rulings[i - 1].earlier)
        if (distance_from(&r->rulings[i - 1], p->on.at) <= r->tolerance) {
            lines[0] = &r->rulings[i - 1];
            face = p->on.face;
        }
    WG_VECTOR start = {0}, at = {0};
    unsigned rounded = start_from(r, p->anchor, wg_xyz_minus(p->on.at, g->positions[p->anchor]), &start);
    wg_vector_set(&at, &start);
    if (p->on.edge != WG_NONE) {
        line edge = {0};
        line_of_half(r, 2 * p->on.edge, &edge);
        slide_onto(r, p, &edge, lines[0], face, &at);
        line_clear(&edge);
    } else if (lines[0]) {
        slide_onto(r, p, lines[0], p->cap == WG_NONE ? lines[1] : NULL, face, &at);
    } else if (p->on.face != WG_NONE) {
        put_on_face(r, p, &at);
    } else if (p->cap != WG_NONE) {
        wg_equation_project(plane_of(r, p->cap), &at);
    }
    wg_point made = wg_point_from_vector(r->values->pool, &at);
    wg_xyz uncertainty = {0};
    for (int k = 0; k < 3; k++)
        if (rounded >> k & 1 || wg_number_compare(at.at[k], start.at[k]))
            uncertainty.at[k] = uncertainty_of(r, p);
    wg_point_set_uncertainty(&made, uncertainty);
    return made;
}

static uint32_t hash_cell(const realizer *r, wg_xyz at, int corner) {
    uint64_t hash = 0;
    for (int k = 0; k < 3; k++) {
        double moved = at.at[k] + (corner < 0 ? 0 : corner >> k & 1 ? r->tolerance : -r->tolerance);
        hash = wg_mix(hash + (uint64_t)(int64_t)floor(moved / (64 * r->tolerance) + 0.382));
    }
    return (uint32_t)hash;
}

/* Whether a point that lies on all that `other` does is sure to lie on what `p` must. */
static bool may_stand_for(const realizer *r, const wg_skin_point *other, const wg_skin_point *p) {
    if (wg_xyz_apart(other->on.at, p->on.at) > r->tolerance)
        return false;
    if (p->on.vertex != WG_NONE)
        return other->on.vertex == p->on.vertex;
    if (p->cap != WG_NONE && other->cap != p->cap && !wg_footing_is_on(r->ground, &other->on, p->cap))
        return false;
    if (p->on.edge == WG_NONE)
        return p->on.face == WG_NONE || wg_footing_is_on(r->ground, &other->on, p->on.face);
    return wg_footing_is_on(r->ground, &other->on, wg_face_of(r->ground->store, 2 * p->on.edge)) &&
           wg_footing_is_on(r->ground, &other->on, wg_face_of(r->ground->store, 2 * p->on.edge + 1));
}

static wg_id twin_of(const realizer *r, const wg_skin_point *p) {
    uint32_t last = 0;
    for (int corner = 0; corner < 8; corner++) {
        uint32_t hash = hash_cell(r, p->on.at, corner);
        if (corner == 0 || hash != last)
            WG_EACH_MATCH (other, &r->cells, hash)
                if (may_stand_for(r, &r->skin->points.at[other], p))
                    return other;
        last = hash;
    }
    return WG_NONE;
}

bool wg_realize_skin(wg_job *job, const wg_skin *skin, wg_number size, wg_skin_values *values) {
    size_t faces = skin->ground->store->state.face_slots, done = 0;
    *values = (wg_skin_values){.pool = wg_pool_new(), .of = WG_NEW(wg_id, skin->points.count)};
    realizer r = {.skin = skin,
                  .ground = skin->ground,
                  .exact = wg_exact_new(),
                  .size = size,
                  .tolerance = wg_ground_tolerance(skin->ground, skin->size),
                  .rulings = WG_NEW_ZEROED(line, skin->rulings.count),
                  .last_ruling = WG_NEW_ZEROED(wg_id, faces),
                  .planes = WG_NEW_ZEROED(wg_equation, faces),
                  .values = values};
    for (wg_id i = 0; i < skin->rulings.count; i++)
        if (skin->rulings.at[i].face != WG_NONE)
            ruling_line(&r, i);
    for (; done < skin->points.count; done++) {
        if (done % 4096 == 0 && !wg_proceed(job, "placing blends", (double)done / (double)skin->points.count))
            break;
        const wg_skin_point *p = &skin->points.at[done];
        if (p->same_as != WG_NONE)
            continue;
        wg_id twin = twin_of(&r, p);
        values->of[done] = twin == WG_NONE ? (wg_id)values->points.count : values->of[twin];
        if (twin == WG_NONE) {
            WG_PUSH(values->points, value_of(&r, p));
            WG_PUSH(values->firsts, (wg_id)done);
            wg_table_add(&r.cells, hash_cell(&r, p->on.at, -1), done);
        }
    }
    for (size_t i = 0; i < skin->rulings.count; i++)
        line_clear(&r.rulings[i]);
    for (size_t f = 0; f < faces; f++)
        wg_equation_clear(&r.planes[f]);
    wg_exact_free(r.exact);
    WG_FREE_EACH(r.rulings, r.last_ruling, r.planes, r.cells.slots);
    if (done < skin->points.count)
        return false;
    for (wg_id i = 0; i < skin->points.count; i++)
        values->of[i] = values->of[wg_skin_survivor(skin, i)];
    wg_divide_fronts(skin, values);
    return true;
}

void wg_skin_values_clear(wg_skin_values *values) {
    wg_pool_release(values->pool);
    WG_FREE_EACH(values->points.at, values->of, values->firsts.at, values->fronts.at);
}

wg_point wg_realize_in(const wg_ground *ground, wg_exact *exact, wg_pool *pool, wg_xyz at, wg_id cap) {
    if (cap == WG_NONE)
        return wg_point_from_doubles(at.at);
    WG_VECTOR position = {0};
    WG_EQUATION plane = {0};
    wg_vector_set_doubles(&position, at.at);
    wg_equation_of_face(&plane, exact, ground->store, cap);
    wg_equation_project(&plane, &position);
    return wg_point_from_vector(pool, &position);
}
