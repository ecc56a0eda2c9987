/* The measures of what was picked. A pick is a vertex, a chain of edges, or the facets of one surface. */
#include "compound/operations/edge_arcs.h"
#include "euler/exact/number.h"
#include "euler/query/query.h"
#include "shell/ui/workbench/routes.h"

#include <math.h>

enum { MOST_PICKS = 2, LEAST_CHORDS = 5 };

typedef struct {
    wg_body *body;
    wg_element_kind kind;
    wg_ids numbers;
    WG_ARRAY(wg_extent) boxes; /* of each element */
    WG_ARRAY(wg_xyz) ends;     /* of each edge */
    double size;               /* the length or the area of them all */
    wg_xyz centroid;
} pick;

static wg_element_id element_of(const pick *p, size_t index) {
    return (wg_element_id){p->kind, p->numbers.at[index]};
}

static bool read_pick(wg_workbench *workbench, wg_exchange *exchange, json_t *given, pick *p) {
    const wg_exchange fields = {.fields = given};
    const char *letter = wg_field_text(&fields, "kind", "");
    const json_t *numbers = json_object_get(given, "numbers");
    p->kind = strcmp(letter, "V") == 0   ? WG_OF_VERTEX
              : strcmp(letter, "E") == 0 ? WG_OF_EDGE
              : strcmp(letter, "F") == 0 ? WG_OF_FACE
                                         : WG_OF_BODY;
    p->body = wg_versions_body(workbench->versions, (uint64_t)wg_field_integer(&fields, "mesh", 0));
    for (size_t i = 0; i < json_array_size(numbers); i++) {
        json_int_t number = json_integer_value(json_array_get(numbers, i));
        if (number > 0 && number < WG_NONE)
            WG_PUSH(p->numbers, (wg_id)number);
    }
    if (p->kind == WG_OF_BODY || !p->numbers.count || p->numbers.count != json_array_size(numbers))
        wg_refuse(exchange, WG_HTTP_BAD_REQUEST, "a pick needs a kind, V, E or F, and element numbers");
    else if (!p->body)
        wg_refuse(exchange, WG_HTTP_NOT_FOUND, "that version of the body is no longer kept");
    return exchange->status == WG_HTTP_OK;
}

static wg_xyz position_of(wg_exact *exact, const wg_store *store, wg_id vertex) {
    wg_xyz position;
    wg_point_round(exact, wg_point_of(store, vertex), position.at);
    return position;
}

/* Takes in a part of the pick's last element. Until all are in, `centroid` holds the first moment. */
static void add_part(pick *p, const wg_xyz *corners, int count, double size) {
    for (int k = 0; k < count; k++) {
        wg_extent_include(&p->boxes.at[p->boxes.count - 1], corners[k]);
        p->centroid = wg_xyz_plus(p->centroid, wg_xyz_times(corners[k], size / count));
    }
    p->size += size;
}

/* A fan of triangles from its first vertex, in which those over a hole count as negative. */
static void add_face(wg_exact *exact, const wg_store *store, wg_id face, pick *p) {
    wg_xyz normal = wg_xyz_unit(wg_face_area_vector(store, face));
    wg_xyz fan[3] = {position_of(exact, store, wg_first_vertex(store, store->faces[face].outer))};
    add_part(p, fan, 1, 0);
    WG_EACH_LOOP_OF (loop, store, face)
        WG_EACH_HALF_OF (half, store, loop) {
            fan[1] = position_of(exact, store, wg_origin(store, half));
            fan[2] = position_of(exact, store, wg_target(store, half));
            add_part(p, fan, 3, wg_xyz_dot(wg_xyz_normal(fan[0], fan[1], fan[2]), normal) / 2);
        }
}

/* In doubles, since a surface may have 100,000 facets. */
static bool add_up(wg_job *job, pick *p) {
    WG_EXACT *exact = wg_exact_new();
    for (size_t i = 0; i < p->numbers.count; i++) {
        wg_id slot;
        const wg_store *store = wg_find_element(job, p->body, element_of(p, i), &slot);
        if (!store)
            return false;
        WG_PUSH(p->boxes, WG_NO_EXTENT);
        if (p->kind == WG_OF_FACE) {
            add_face(exact, store, slot, p);
            continue;
        }
        bool is_edge = p->kind == WG_OF_EDGE;
        const wg_xyz ends[] = {position_of(exact, store, is_edge ? wg_origin(store, 2 * slot) : slot),
                               position_of(exact, store, is_edge ? wg_target(store, 2 * slot) : slot)};
        for (int k = 0; is_edge && k < 2; k++)
            WG_PUSH(p->ends, ends[k]);
        add_part(p, ends, 2, wg_xyz_length(wg_xyz_minus(ends[1], ends[0])));
    }
    p->centroid = p->size > 0 ? wg_xyz_times(p->centroid, 1 / p->size) : p->boxes.at[0].lo;
    return true;
}

static json_t *xyz_json(wg_xyz p) {
    return json_pack("[ooo]", wg_json_number(p.x), wg_json_number(p.y), wg_json_number(p.z));
}

/* The true surface that all the faces share, or the cylinder on the circle that all the edges do. */
static bool find_round(const pick *p, const wg_store *store, wg_surface *round) {
    wg_pool *pool = wg_pool_new();
    WG_FREED const wg_surface **arcs = p->kind == WG_OF_EDGE ? wg_body_arcs(p->body, store, pool) : NULL;
    bool shared = p->kind != WG_OF_VERTEX;
    for (size_t i = 0; shared && i < p->numbers.count; i++) {
        wg_id slot = p->numbers.at[i] - 1;
        wg_surface circle;
        const wg_surface *own = p->kind == WG_OF_FACE                  ? wg_face_surface(store, slot)
                                : arcs                                 ? arcs[slot]
                                : wg_edge_circle(store, slot, &circle) ? &circle
                                                                       : NULL;
        if (own && i == 0)
            *round = *own;
        shared = own && wg_same_surface(own, round);
    }
    wg_pool_release(pool);
    return shared;
}

/* A mesh remembers no circle, so try the one through three vertices that lie far apart. */
static bool fit_circle(const pick *p, wg_surface *round) {
    if (p->ends.count < 2 * LEAST_CHORDS)
        return false;
    const wg_xyz *ends = p->ends.at;
    wg_xyz u = {{0}}, v = {{0}};
    for (size_t i = 0; i < p->ends.count; i++)
        if (wg_xyz_length(wg_xyz_minus(ends[i], ends[0])) > wg_xyz_length(u))
            u = wg_xyz_minus(ends[i], ends[0]);
    for (size_t i = 0; i < p->ends.count; i++)
        if (wg_xyz_length(wg_xyz_cross(u, wg_xyz_minus(ends[i], ends[0]))) >
            wg_xyz_length(wg_xyz_cross(u, v)))
            v = wg_xyz_minus(ends[i], ends[0]);
    wg_xyz normal = wg_xyz_cross(u, v);
    if (!(wg_xyz_length(normal) > 1e-2 * wg_xyz_dot(u, u)))
        return false;
    wg_xyz across = wg_xyz_minus(wg_xyz_times(v, wg_xyz_dot(u, u)), wg_xyz_times(u, wg_xyz_dot(v, v)));
    wg_xyz arm = wg_xyz_times(wg_xyz_cross(across, normal), 0.5 / wg_xyz_dot(normal, normal));
    *round = wg_cylinder_surface(wg_xyz_plus(ends[0], arm), normal, wg_xyz_length(arm), p->numbers.count);
    for (size_t i = 0; i < p->ends.count; i++)
        if (hypot(wg_surface_distance(round, ends[i]),
                  wg_xyz_dot(wg_xyz_minus(ends[i], ends[0]), round->axis)) > 1e-3 * round->radius)
            return false;
    return true;
}

static void describe_round(json_t *described, const pick *p, const wg_surface *round) {
    static const char *const shapes[] = {[WG_CYLINDRICAL] = "cylinder",
                                         [WG_CONICAL] = "cone",
                                         [WG_SPHERICAL] = "sphere",
                                         [WG_TOROIDAL] = "torus"};
    bool has_middle = round->kind == WG_SPHERICAL || round->kind == WG_TOROIDAL;
    double along = has_middle ? 0 : wg_xyz_dot(wg_xyz_minus(p->centroid, round->origin), round->axis);
    json_object_set_new(described, "shape", json_string(p->kind == WG_OF_EDGE ? "arc" : shapes[round->kind]));
    json_object_set_new(described, "point",
                        xyz_json(wg_xyz_plus(round->origin, wg_xyz_times(round->axis, along))));
    if (round->kind != WG_SPHERICAL)
        json_object_set_new(described, "direction", xyz_json(round->axis));
    if (round->kind == WG_CONICAL)
        json_object_set_new(described, "angle", wg_json_number(atan(fabs(round->slope)) * 360 / M_PI));
    else
        json_object_set_new(described, "radius", wg_json_number(round->radius));
}

/* The direction that all the edges have, or the normal that all the faces do. Unfinished ones may have none.
 */
static bool find_direction(wg_job quiet, const pick *p, wg_xyz *shared) {
    WG_VECTOR own = {0};
    for (size_t i = 0; i < p->numbers.count; i++) {
        if (!(p->kind == WG_OF_FACE ? wg_element_normal : wg_element_direction)(&quiet, p->body,
                                                                                element_of(p, i), &own))
            return false;
        *shared = i ? *shared : wg_xyz_near(&own);
        /* The triangles of a slanted face from an STL differ by about this much. */
        if (wg_xyz_length(wg_xyz_cross(*shared, wg_xyz_near(&own))) > 1e-4)
            return false;
    }
    return true;
}

static json_t *describe(wg_job *job, const pick *p) {
    bool is_edge = p->kind == WG_OF_EDGE;
    json_t *described = json_pack("{ss so so}", "shape", is_edge ? "curve" : "surface", "size",
                                  wg_json_number(p->size), "point", xyz_json(p->centroid));
    wg_surface round;
    wg_xyz direction = {{0}};
    wg_job quiet = *job;
    WG_NUMBER angle = {0};
    if (p->kind == WG_OF_VERTEX) {
        json_object_set_new(described, "shape", json_string("point"));
    } else if (find_round(p, wg_body_numbered(job, p->body), &round) || fit_circle(p, &round)) {
        describe_round(described, p, &round);
    } else if (find_direction(quiet, p, &direction)) {
        json_object_set_new(described, "shape", json_string(is_edge ? "line" : "plane"));
        json_object_set_new(described, "direction", xyz_json(direction));
        if (is_edge && wg_element_angle(&quiet, p->body, element_of(p, 0), &angle))
            json_object_set_new(described, "angle", wg_json_number(wg_number_to_double(angle)));
    }
    return described;
}

static double gap_between(const wg_extent *a, const wg_extent *b) {
    wg_xyz gap;
    for (int k = 0; k < 3; k++)
        gap.at[k] = fmax(0, fmax(a->lo.at[k] - b->hi.at[k], b->lo.at[k] - a->hi.at[k]));
    return wg_xyz_length(gap);
}

static bool lessen(wg_job *job, const pick *a, size_t i, const pick *b, size_t k, double *least) {
    WG_NUMBER distance = {0};
    if (!wg_distance(job, (wg_locus){.body = a->body, .element = element_of(a, i)},
                     (wg_locus){.body = b->body, .element = element_of(b, k)}, &distance))
        return false;
    *least = fmin(*least, wg_number_to_double(distance));
    return true;
}

static size_t nearest_box(const pick *p, const wg_extent *box) {
    size_t nearest = 0;
    for (size_t i = 1; i < p->boxes.count; i++)
        if (gap_between(&p->boxes.at[i], box) < gap_between(&p->boxes.at[nearest], box))
            nearest = i;
    return nearest;
}

/* A good first pair leaves few others whose boxes are nearer than it is. */
static bool find_distance(wg_job *job, const pick *a, const pick *b, double *least) {
    size_t first = nearest_box(a, &(wg_extent){b->centroid, b->centroid});
    *least = INFINITY;
    if (!lessen(job, a, first, b, nearest_box(b, &a->boxes.at[first]), least))
        return false;
    wg_extent all_of_b = WG_NO_EXTENT;
    for (size_t k = 0; k < b->boxes.count; k++)
        wg_extent_join(&all_of_b, &b->boxes.at[k]);
    for (size_t i = 0; i < a->boxes.count; i++) {
        if (gap_between(&a->boxes.at[i], &all_of_b) >= *least)
            continue;
        if (!wg_proceed(job, NULL, 0))
            return false;
        for (size_t k = 0; k < b->boxes.count; k++)
            if (gap_between(&a->boxes.at[i], &b->boxes.at[k]) < *least && !lessen(job, a, i, b, k, least))
                return false;
    }
    return true;
}

/* The distance is null if time ran out. */
static void reply(wg_job *job, wg_exchange *exchange, pick *picks, size_t count) {
    if (!add_up(job, &picks[0]) || (count == 2 && !add_up(job, &picks[1]))) {
        wg_refuse_as(exchange, WG_HTTP_FAILED, job);
        return;
    }
    json_t *described = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(described, describe(job, &picks[i]));
    double distance = NAN;
    bool found = count == 2 && find_distance(job, &picks[0], &picks[1], &distance);
    wg_reply_json(exchange, json_pack("{so so}", "picks", described, "distance",
                                      wg_json_number(found ? distance : NAN)));
}

void wg_post_measure(wg_workbench *workbench, wg_exchange *exchange) {
    const json_t *given = json_object_get(exchange->fields, "picks");
    size_t count = json_array_size(given);
    pick picks[MOST_PICKS] = {0};
    bool read = count > 0 && count <= MOST_PICKS;
    if (!read)
        wg_refuse(exchange, WG_HTTP_BAD_REQUEST, "the field \"picks\" must list one or two");
    for (size_t i = 0; read && i < count; i++)
        read = read_pick(workbench, exchange, json_array_get(given, i), &picks[i]);
    if (read)
        reply(&workbench->session->job, exchange, picks, count);
    for (size_t i = 0; i < MOST_PICKS; i++)
        WG_FREE_EACH(picks[i].numbers.at, picks[i].boxes.at, picks[i].ends.at);
}
