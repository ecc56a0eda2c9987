#include "compound/operations/edge_arcs.h"

#include "compound/brep/meeting.h"
#include "euler/exact/point.h"
#include "euler/exact/uncertainty.h"
#include "euler/store/elements.h"

#include <stdio.h>

/* The attribute is a list of numbers: three anchors, and then a run for each arc of consecutive edges. */
enum { VERTEX, POSITION, ANCHOR_SIZE = POSITION + 3, HEAD_SIZE = 3 * ANCHOR_SIZE };
enum { FIRST_EDGE, EDGE_COUNT, SIDES, RADIUS, UNCERTAINTY, CENTRE, RUN_SIZE = CENTRE + 3 };

static void append(wg_value *list, const double *numbers, size_t count) {
    WG_NUMBER number = {0};
    for (size_t i = 0; i < count; i++) {
        wg_number_set_double(&number, numbers[i]);
        wg_list_append(list, wg_number_value(number));
    }
}

static wg_xyz position_of(const wg_store *s, wg_id vertex) {
    WG_EXACT *exact = wg_exact_new();
    wg_xyz position;
    wg_point_round(exact, wg_point_of(s, vertex), position.at);
    return position;
}

/* Ends of the first edges, and far apart, so that they tell the map well. False if doubles cannot hold them.
 */
static bool append_anchors(wg_value *list, const wg_store *s, size_t edges) {
    wg_id anchors[3] = {wg_origin(s, 0), wg_origin(s, 0), wg_origin(s, 0)};
    for (int k = 0; k < 3; k++) {
        wg_xyz a = wg_xyz_from(wg_point_of(s, anchors[0])->approx),
               b = wg_xyz_from(wg_point_of(s, anchors[1])->approx);
        double most = 0;
        for (wg_id h = 0; h < 2 * edges; h++) {
            wg_id v = wg_edge_lives(s, wg_edge_of(h)) ? wg_origin(s, h) : anchors[0];
            wg_xyz p = wg_xyz_from(wg_point_of(s, v)->approx);
            double spread = k == 1 ? wg_xyz_apart(a, p) : wg_xyz_length(wg_xyz_normal(a, b, p));
            anchors[k] = spread > most ? v : anchors[k];
            most = wg_most(most, spread);
        }
        wg_xyz p = position_of(s, anchors[k]);
        if (!isfinite(wg_xyz_length(p)))
            return false;
        append(list, (double[]){anchors[k], p.x, p.y, p.z}, ANCHOR_SIZE);
    }
    return true;
}

wg_body *wg_body_with_arcs(wg_job *job, wg_body *lamina, const wg_surface *const *arcs, size_t count) {
    while (count && !arcs[count - 1])
        count--;
    const wg_store *s = count ? wg_body_numbered(job, lamina) : NULL;
    WG_VALUE list = wg_list_value(HEAD_SIZE + RUN_SIZE);
    if (!s || !append_anchors(&list, s, count))
        return s || !count ? wg_body_retain(lamina) : NULL;
    for (size_t first = 0, end = 0; first < count; first = end) {
        const wg_surface *arc = arcs[first];
        while (end < count && arcs[end] == arc)
            end++;
        if (arc)
            append(&list,
                   (double[]){(double)first, (double)(end - first), arc->sides, arc->radius, arc->uncertainty,
                              arc->origin.x, arc->origin.y, arc->origin.z},
                   RUN_SIZE);
    }
    return wg_body_with_value(lamina, WG_ARCS_KEY, list, true);
}

/* The list may have come from a file. */
static double number_at(const wg_list *list, size_t index) {
    return list->at[index].kind == WG_VALUE_NUMBER ? wg_number_to_double(list->at[index].number) : NAN;
}

static wg_xyz point_at(const wg_list *list, size_t index) {
    return wg_xyz_of(number_at(list, index), number_at(list, index + 1), number_at(list, index + 2));
}

/* The anchors' triangle, as it was and as it is. */
typedef struct {
    wg_xyz then[3], now[3];
    double scale, uncertainty;
} motion;

/* False unless the two are similar. */
static bool find_motion(const wg_list *list, const wg_store *s, motion *m) {
    for (size_t k = 0; k < 3; k++) {
        double vertex = number_at(list, k * ANCHOR_SIZE + VERTEX);
        if (!(vertex >= 0 && vertex < s->state.vertex_slots) || !wg_vertex_lives(s, (wg_id)vertex))
            return false;
        m->then[k] = point_at(list, k * ANCHOR_SIZE + POSITION);
        m->now[k] = position_of(s, (wg_id)vertex);
    }
    double length = wg_xyz_apart(m->now[0], m->now[1]),
           rounding = 1e-15 * (length + wg_xyz_length(m->now[0]));
    m->scale = length / wg_xyz_apart(m->then[0], m->then[1]);
    m->scale = fabs(m->scale - 1) * length <= rounding ? 1 : m->scale;
    double height = wg_xyz_length(wg_xyz_normal(m->now[0], m->now[1], m->now[2])) / length;
    double old_height =
        wg_xyz_length(wg_xyz_normal(m->then[0], m->then[1], m->then[2])) * m->scale * m->scale / length;
    double defect = fabs(height - old_height) + fabs(wg_xyz_apart(m->now[0], m->now[2]) -
                                                     m->scale * wg_xyz_apart(m->then[0], m->then[2]));
    m->uncertainty = defect * length / height;
    return defect <= 5e-6 * height + 8 * rounding;
}

/* It is written as a change, so that a point of a lamina that has not moved comes back to the last bit. */
static wg_xyz moved_by(const motion *m, wg_xyz point) {
    wg_xyz normal = wg_xyz_normal(m->then[0], m->then[1], m->then[2]),
           shift = wg_xyz_minus(m->now[0], m->then[0]), change = shift;
    for (int k = 1; k < 3; k++) {
        wg_xyz part = wg_xyz_normal(m->then[0], k == 1 ? point : m->then[1], k == 2 ? point : m->then[2]);
        change = wg_xyz_along(change, wg_xyz_minus(wg_xyz_minus(m->now[k], m->then[k]), shift),
                              wg_xyz_dot(part, normal) / wg_xyz_dot(normal, normal));
    }
    return wg_xyz_plus(point, change);
}

const wg_surface **wg_body_arcs(const wg_body *body, const wg_store *numbered, wg_pool *pool) {
    const wg_value *value = wg_body_value_of(body, WG_ARCS_KEY);
    const wg_list *list = value && value->kind == WG_VALUE_LIST ? value->list : NULL;
    motion m;
    if (!list || list->count < HEAD_SIZE || !find_motion(list, numbered, &m))
        return NULL;
    const wg_surface **arcs = WG_NEW_ZEROED(const wg_surface *, numbered->state.edge_slots);
    WG_SURFACE_KEEPER keeper = {.pool = pool};
    for (size_t run = HEAD_SIZE; run + RUN_SIZE <= list->count; run += RUN_SIZE) {
        double first = number_at(list, run + FIRST_EDGE), count = number_at(list, run + EDGE_COUNT),
               sides = number_at(list, run + SIDES);
        if (!(first >= 0 && count >= 0 && first + count <= numbered->state.edge_slots && sides >= 3 &&
              sides <= UINT32_MAX))
            continue;
        wg_surface arc = wg_cylinder_surface(moved_by(&m, point_at(list, run + CENTRE)),
                                             wg_xyz_normal(m.now[0], m.now[1], m.now[2]),
                                             m.scale * number_at(list, run + RADIUS), (size_t)sides);
        arc.uncertainty = m.scale * number_at(list, run + UNCERTAINTY) + m.uncertainty;
        for (size_t e = (size_t)first; e < (size_t)first + (size_t)count; e++)
            arcs[e] = wg_keep_surface(&keeper, &arc);
    }
    return arcs;
}

bool wg_edge_circle(const wg_store *s, wg_id edge, wg_surface *arc) {
    wg_xyz ends[2] = {wg_xyz_from(wg_half_start(s, 2 * edge)->approx),
                      wg_xyz_from(wg_half_end(s, 2 * edge)->approx)};
    wg_meeting m = {.points = ends, .count = 2, .tolerance = 1e-10 * wg_xyz_length(ends[0])};
    uint32_t sides = UINT32_MAX;
    for (wg_id side = 0; side < 2; side++) {
        wg_id face = wg_face_of(s, 2 * edge + side);
        const wg_surface *own = wg_face_surface(s, face);
        m.surfaces[side] = own ? *own : wg_plane_surface(ends[0], wg_face_area_vector(s, face));
        m.tolerance += own ? 16 * wg_surface_tolerance(own) : 0;
        sides = own && own->sides < sides ? own->sides : sides;
    }
    if (sides == UINT32_MAX || wg_same_surface(&m.surfaces[0], &m.surfaces[1]))
        return false;
    wg_brep_curve branches[WG_MOST_BRANCHES];
    size_t count = wg_find_branches(&m, branches);
    const wg_brep_curve *circle =
        wg_nearest_branch(&m, branches, count, wg_xyz_between(ends[0], ends[1], 0.5));
    if (!circle || !circle->circular)
        return false;
    *arc = wg_cylinder_surface(circle->origin, wg_xyz_cross(circle->x, circle->y), wg_xyz_length(circle->x),
                               sides);
    arc->uncertainty = m.surfaces[0].uncertainty + m.surfaces[1].uncertainty;
    return true;
}

/* A cone's is that of the facet's wide end. */
static wg_surface face_radius(const wg_store *s, wg_id face) {
    const wg_surface *noted = s->faces[face].paint.surface;
    const wg_surface *own = noted && noted->kind == WG_ROLLED ? noted : wg_face_surface(s, face);
    wg_surface found = own ? *own : (wg_surface){0};
    if (found.kind != WG_CONICAL)
        return found;
    found.radius = 0;
    WG_EACH_HALF_OF (h, s, s->faces[face].outer)
        found.radius = wg_most(
            found.radius,
            own->radius + own->slope * wg_xyz_dot(wg_xyz_minus(position_of(s, wg_origin(s, h)), own->origin),
                                                  own->axis));
    return found;
}

static wg_surface edge_radius(const wg_body *body, const wg_store *s, wg_id edge) {
    wg_pool *pool = wg_pool_new();
    WG_FREED const wg_surface **arcs = wg_body_arcs(body, s, pool);
    wg_surface found = arcs && arcs[edge] ? *arcs[edge] : (wg_surface){0};
    wg_pool_release(pool);
    if (arcs || wg_edge_circle(s, edge, &found))
        return found;
    wg_surface left = face_radius(s, wg_face_of(s, 2 * edge)),
               right = face_radius(s, wg_face_of(s, 2 * edge + 1));
    return left.radius && (!right.radius || left.radius < right.radius) ? left : right;
}

/* Twelve digits give back the radius that was typed, whatever the doubles have been through. */
bool wg_true_radius(wg_job *job, wg_body *body, wg_element_id element, wg_number *result) {
    const wg_store *s = wg_body_numbered(job, body);
    wg_id slot = element.number - 1;
    if (!s || !wg_require_element(job, s, element.kind, slot))
        return false;
    wg_surface found = element.kind == WG_OF_FACE ? face_radius(s, slot) : edge_radius(body, s, slot);
    char digits[32];
    int length = snprintf(digits, sizeof digits, "%.11e", found.radius);
    if (!wg_number_parse(job, result, digits, (size_t)length))
        return false;
    if (fabs(wg_number_to_double(*result) - found.radius) > 1e-13 * found.radius) {
        wg_number_set_double(result, found.radius);
        wg_number_mark_result(result, found.uncertainty + 1e-14 * found.radius, true);
    }
    return true;
}
