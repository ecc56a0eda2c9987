/*
 * Finds the incidences that were meant, each kind after those that imply it: face with face, then vertex with
 * vertex, edge and face, and last edge with edge. Boxes and doubles rule pairs out, and heights over planes
 * decide.
 */
#include "compound/boolean/loop_index.h"
#include "compound/flush/incidences.h"
#include "euler/spatial/bvh.h"

enum { FACES, EDGES, VERTICES, KINDS };

enum { WORTH_THREADS = 2000 };

typedef struct {
    wg_xyz start, way;
    double radius;
} stretch;

typedef struct {
    wg_ids elements;
    stretch *stretches; /* of edges */
    WG_ARRAY(wg_box) boxes;
    wg_bvh *tree;
} catalogue;

typedef struct search {
    wg_incidences *found;
    bool exactly;
    int sides; /* 1 if the faces are searched against themselves */
    catalogue of[2][KINDS];
} search;

static const wg_plane *plane_of(const search *s, wg_element_of face) {
    return wg_face_record(s->found, face)->plane;
}

static bool is_on(search *s, wg_element_of vertex, wg_element_of face) {
    wg_incidences *c = s->found;
    return s->exactly ? !wg_side(c->exact, plane_of(s, face), wg_old_point(c, vertex))
                      : wg_nearly_on(c->exact, wg_vertex_in(c, vertex), plane_of(s, face));
}

/* Counts an incidence. `own` is the uncertainty of `element`, and `other` that of what it meets. */
static void count(wg_incidences *c, bool holds, wg_element_of element, double own, double other) {
    c->count++;
    c->misses += !holds;
    if (!holds)
        c->vote += (long)(element & 1 ? -1 : 1) * ((own > 1.5 * other) - (other > 1.5 * own));
}

static void put_on(wg_point_class *point, wg_plane_class *plane) {
    WG_PUSH(point->foreign, plane);
    point->contested = plane->contested = true;
}

static void put_vertex_on(search *s, wg_element_of vertex, wg_element_of face) {
    wg_incidences *c = s->found;
    wg_point_class *point = wg_point_class_of(c, vertex);
    wg_plane_class *plane = wg_plane_class_of(c, face);
    if (wg_lies_on(c, point, plane))
        return;
    put_on(point, plane);
    double of_face = wg_plane_uncertainty(plane_of(s, face));
    count(c, !wg_side(c->exact, plane_of(s, face), wg_old_point(c, vertex)), vertex,
          wg_tolerance(wg_vertex_in(c, vertex), plane_of(s, face)) - of_face, of_face);
}

static void examine_faces(search *s, wg_element_of f, wg_element_of g) {
    wg_incidences *c = s->found;
    if (f == g || !wg_may_be_coplanar(c, f, g))
        return;
    bool holds = wg_planes_agree(c->exact, plane_of(s, f), plane_of(s, g));
    if (s->exactly && !holds)
        return;
    wg_plane_class *a = wg_plane_class_of(c, f), *b = wg_plane_class_of(c, g);
    if (a != b && wg_merge_plane_classes(c, a, b))
        count(c, wg_plane_root(a)->common, f, wg_plane_uncertainty(plane_of(s, f)),
              wg_plane_uncertainty(plane_of(s, g)));
}

static void examine_vertices(search *s, wg_element_of v, wg_element_of w) {
    wg_incidences *c = s->found;
    const wg_point *p = wg_old_point(c, v), *q = wg_old_point(c, w);
    if (v == w)
        return;
    bool holds = wg_same_point(c->exact, p, q);
    if (!holds && (s->exactly || !wg_nearly_at(c->exact, wg_vertex_in(c, v), wg_vertex_in(c, w)) ||
                   wg_vertices_meet_by_chance(c, v, w)))
        return;
    wg_point_class *a = wg_point_class_of(c, v), *b = wg_point_class_of(c, w);
    if (a == b)
        return;
    wg_merge_point_classes(a, b);
    count(c, holds, v, wg_point_radius(p), wg_point_radius(q));
}

static stretch stretch_of(const wg_incidences *c, wg_element_of edge) {
    const wg_point *a = wg_old_point(c, wg_end_of(c, edge, 0)), *b = wg_old_point(c, wg_end_of(c, edge, 1));
    return (stretch){wg_position(a), wg_xyz_minus(wg_position(b), wg_position(a)),
                     wg_most(wg_search_radius(a), wg_search_radius(b))};
}

static bool ends_or_splits(wg_incidences *c, const wg_point_class *point, wg_element_of edge) {
    for (size_t i = 0; i < point->split_edges.count; i++)
        if (point->split_edges.at[i] == edge)
            return true;
    return wg_point_class_of(c, wg_end_of(c, edge, 0)) == point ||
           wg_point_class_of(c, wg_end_of(c, edge, 1)) == point;
}

static void split(wg_incidences *c, wg_element_of edge, wg_point_class *point) {
    WG_PUSH(point->split_edges, edge);
    wg_point_classes *list = wg_points_under(c, &c->splits, edge);
    WG_PUSH(*list, point);
    point->contested = true;
    c->count++;
}

/* An edge that runs over a face may end far outside it. Its ends go on the face's plane all the same. */
static bool lay_edge_in(search *s, wg_element_of edge, wg_element_of face) {
    wg_incidences *c = s->found;
    const wg_plane_class *plane = wg_plane_class_of(c, face);
    wg_element_of ends[2] = {wg_end_of(c, edge, 0), wg_end_of(c, edge, 1)};
    if (!s->exactly && wg_lies_in_face_by_chance(c, edge))
        return false;
    for (int k = 0; k < 2; k++)
        if (!wg_lies_on(c, wg_point_class_of(c, ends[k]), plane) && !is_on(s, ends[k], face))
            return false;
    for (int k = 0; k < 2; k++)
        put_vertex_on(s, ends[k], face);
    return true;
}

static bool is_between_ends(wg_incidences *c, const wg_point *p, wg_element_of edge, wg_xyz way) {
    int axis = wg_largest_axis(way.at);
    return wg_compare_axis(c->exact, p, wg_old_point(c, wg_end_of(c, edge, 0)), axis) *
               wg_compare_axis(c->exact, p, wg_old_point(c, wg_end_of(c, edge, 1)), axis) <
           0;
}

static bool may_be_on_edge(const wg_incidences *c, wg_element_of vertex, wg_element_of edge) {
    wg_element_of from = wg_end_of(c, edge, 0), to = wg_end_of(c, edge, 1);
    return vertex != from && vertex != to &&
           wg_passes_by(wg_old_point(c, from), wg_old_point(c, to), wg_old_point(c, vertex));
}

static void examine_vertex_and_edge(search *s, wg_element_of vertex, wg_element_of edge) {
    wg_incidences *c = s->found;
    const wg_point *p = wg_old_point(c, vertex);
    if (!may_be_on_edge(c, vertex, edge) || (!s->exactly && wg_meets_edge_by_chance(c, vertex, edge)))
        return;
    wg_point_class *point = wg_point_class_of(c, vertex);
    if (ends_or_splits(c, point, edge))
        return;
    int sides = 0;
    for (wg_id k = 0; k < 2; k++) {
        wg_element_of face = wg_side_of(c, edge, k);
        if (wg_lies_on(c, point, wg_plane_class_of(c, face)) || is_on(s, vertex, face)) {
            put_vertex_on(s, vertex, face);
            sides++;
        }
    }
    if (sides < 2 || wg_is_crease(c, edge) || !is_between_ends(c, p, edge, stretch_of(c, edge).way))
        return;
    split(c, edge, point);
    wg_vertex_of v = wg_vertex_in(c, vertex);
    WG_EACH_HALF_AT (h, v.store, v.vertex) {
        lay_edge_in(s, edge, wg_element(wg_face_of(v.store, h), (int)(vertex & 1)));
    }
}

/* By the crossings of a ray, in doubles. A point near the boundary has been met by an edge already. */
static bool is_over_face(const wg_store *store, wg_id face, const wg_point *p) {
    int i = (store->faces[face].plane->axis + 1) % 3, j = (i + 1) % 3;
    bool inside = false;
    WG_EACH_HALF_ROUND(h, store, face) {
        const double *a = wg_half_start(store, h)->approx, *b = wg_half_end(store, h)->approx, *x = p->approx;
        if ((a[j] > x[j]) != (b[j] > x[j]))
            inside ^= x[i] < a[i] + (b[i] - a[i]) * (x[j] - a[j]) / (b[j] - a[j]);
    }
    return inside;
}

static int rough_side(const wg_plane *plane, const wg_point *p) {
    wg_estimate height = wg_side_estimate(plane, p);
    double slack = height.error + 2 * wg_point_radius(p) + wg_plane_uncertainty(plane);
    return (height.value > slack) - (height.value < -slack);
}

static void examine_vertex_and_face(search *s, wg_element_of vertex, wg_element_of face) {
    wg_incidences *c = s->found;
    if (rough_side(plane_of(s, face), wg_old_point(c, vertex)) ||
        wg_lies_on(c, wg_point_class_of(c, vertex), wg_plane_class_of(c, face)) || !is_on(s, vertex, face))
        return;
    if (is_over_face(wg_store_of(c, face), face / 2, wg_old_point(c, vertex)) &&
        (s->exactly || !wg_meets_face_by_chance(c, vertex, face)))
        put_vertex_on(s, vertex, face);
}

/* True if they are not parallel, and come near each other between their ends. */
static bool pass_each_other(const stretch *a, const stretch *b) {
    wg_xyz across = wg_xyz_cross(a->way, b->way), offset = wg_xyz_minus(b->start, a->start);
    double square = wg_xyz_dot(across, across), on_a = wg_xyz_dot(wg_xyz_cross(offset, b->way), across),
           on_b = wg_xyz_dot(wg_xyz_cross(offset, a->way), across);
    if (!(on_a > 0 && on_a < square && on_b > 0 && on_b < square))
        return false;
    double sines = square / wg_xyz_dot(a->way, a->way) / wg_xyz_dot(b->way, b->way);
    if (!(sines > 1e-12))
        return false;
    double noise = 16 * WG_ROUNDOFF * wg_sum_of_sizes(offset.at) / sqrt(sines);
    return !(fabs(wg_xyz_dot(offset, across)) > (a->radius + b->radius + noise) * sqrt(square));
}

/* +1 if both faces leave the edge to one side of the plane with this normal, -1 if one each way, 0 if in
 * doubt. */
static int leaning(const search *s, wg_element_of edge, wg_xyz way, wg_xyz normal) {
    int signs = -1;
    for (wg_id k = 0; k < 2; k++) {
        const wg_face *face = wg_face_record(s->found, wg_side_of(s->found, edge, k));
        double lean = wg_xyz_dot(wg_xyz_unit(wg_xyz_cross(wg_normal_of(face->plane), way)), normal);
        signs *= fabs(lean) < 1e-4 ? 0 : (lean > 0) != face->flipped ? 1 : -1;
    }
    return signs;
}

/* Where the first edge meets the steeper face of the second, if that is on its other face too. */
static bool find_crossing(search *s, const wg_plane *planes[4], wg_xyz way, wg_point *crossing, bool *holds) {
    wg_exact *exact = s->found->exact;
    bool swap =
        fabs(wg_xyz_dot(wg_normal_of(planes[3]), way)) > fabs(wg_xyz_dot(wg_normal_of(planes[2]), way));
    const wg_plane *last = planes[swap ? 2 : 3], *three[3] = {planes[0], planes[1], planes[swap ? 3 : 2]};
    double shares[3], volume = 0;
    for (int i = 0; i < 3; i++) {
        wg_xyz column = wg_xyz_cross(wg_normal_of(three[(i + 1) % 3]), wg_normal_of(three[(i + 2) % 3]));
        shares[i] = fabs(wg_xyz_dot(column, wg_normal_of(last))) * wg_plane_uncertainty(three[i]);
        volume = fabs(wg_xyz_dot(column, wg_normal_of(three[i])));
    }
    if (!(volume > 1e-6))
        return false;
    *crossing = wg_point_of_planes(exact, three[0], three[1], three[2]);
    *holds = !wg_side(exact, last, crossing);
    double tolerance = wg_plane_uncertainty(last) + wg_sum_of_sizes(shares) / volume;
    return *holds || (!s->exactly && fabs(wg_height(exact, last, crossing, tolerance)) <= tolerance);
}

static void examine_edges(search *s, wg_element_of e, wg_element_of f) {
    wg_incidences *c = s->found;
    wg_element_of edges[2] = {e, f};
    stretch lines[2] = {stretch_of(c, e), stretch_of(c, f)};
    if (!pass_each_other(&lines[0], &lines[1]))
        return;
    for (wg_id k = 0; k < 4; k++)
        if (ends_or_splits(c, wg_point_class_of(c, wg_end_of(c, edges[k / 2], k % 2)), edges[!(k / 2)]))
            return;
    if (wg_is_crease(c, e) && wg_is_crease(c, f))
        return;
    bool laid = false;
    const wg_plane *planes[4];
    for (wg_id k = 0; k < 4; k++) {
        wg_element_of face = wg_side_of(c, edges[k / 2], k % 2);
        planes[k] = plane_of(s, face);
        laid |= !wg_is_crease(c, edges[!(k / 2)]) && lay_edge_in(s, edges[!(k / 2)], face);
    }
    if (laid || wg_is_crease(c, e) || wg_is_crease(c, f))
        return;
    /* Where one solid just cuts through the other's edge, a miss leaves a short edge and nothing worse. */
    wg_xyz normal = wg_xyz_unit(wg_xyz_cross(lines[0].way, lines[1].way));
    int first = leaning(s, e, lines[0].way, normal), second = leaning(s, f, lines[1].way, normal);
    wg_point crossing;
    bool holds;
    if ((first && second && first + second < 2) || !find_crossing(s, planes, lines[0].way, &crossing, &holds))
        return;
    if (!holds && wg_cross_by_chance(c, planes, &crossing))
        return;
    const wg_point_classes *known = wg_points_under(c, &c->splits, e);
    for (size_t i = 0; i < known->count; i++)
        if (ends_or_splits(c, wg_point_root(known->at[i]), f))
            return;
    wg_point_class *point = wg_point_class_new(c, WG_NONE);
    point->crossing = crossing;
    for (wg_id k = 0; k < 4; k++)
        put_on(point, wg_plane_class_of(c, wg_side_of(c, edges[k / 2], k % 2)));
    split(c, e, point);
    split(c, f, point);
    count(c, holds, e, wg_plane_uncertainty(planes[0]) + wg_plane_uncertainty(planes[1]),
          wg_plane_uncertainty(planes[2]) + wg_plane_uncertainty(planes[3]));
}

static wg_box box_round(const wg_point *p) {
    return wg_box_around(p->approx, p->approx, wg_search_radius(p));
}

static void enter(catalogue *into, wg_element_of element, const wg_box *box, const wg_box *within) {
    if (!wg_boxes_overlap(box, within))
        return;
    WG_PUSH(into->elements, element);
    WG_PUSH(into->boxes, *box);
}

/* Lists the faces, and gives the box of them all. */
static wg_box list_faces(const wg_incidences *c, const wg_ids *faces, catalogue *into) {
    wg_box all = wg_box_empty();
    for (size_t i = 0; i < faces->count; i++) {
        const wg_store *store = wg_store_of(c, faces->at[i]);
        wg_box box = wg_box_empty();
        WG_EACH_HALF_OF (h, store, wg_face_record(c, faces->at[i])->outer) {
            wg_box corner = box_round(wg_half_start(store, h));
            wg_box_include(&box, &corner);
        }
        enter(into, faces->at[i], &box, &box);
        wg_box_include(&all, &box);
    }
    return all;
}

static void list_loop(const wg_store *store, int operand, wg_id loop, const wg_box *within, wg_map *seen,
                      catalogue *into) {
    WG_EACH_HALF_OF (h, store, loop) {
        wg_box start = box_round(wg_half_start(store, h)), whole = box_round(wg_half_end(store, h));
        wg_box_include(&whole, &start);
        if (!wg_boxes_overlap(&whole, within))
            continue;
        wg_element_of vertex = wg_element(wg_origin(store, h), operand),
                      edge = wg_element(wg_edge_of(h), operand);
        if (!wg_map_enter(seen, 2 * (uint64_t)vertex)->number++)
            enter(&into[VERTICES], vertex, &start, within);
        if (!wg_map_enter(seen, 2 * (uint64_t)edge + 1)->number++)
            enter(&into[EDGES], edge, &whole, within);
    }
}

static void list_boundaries(const wg_incidences *c, const wg_ids *faces, const wg_box *within,
                            catalogue *into) {
    WG_MAP seen = {0};
    for (size_t i = 0; i < faces->count; i++) {
        const wg_store *store = wg_store_of(c, faces->at[i]);
        const wg_box *boxes = wg_loop_index_of(store)->loops.boxes.at;
        WG_EACH_LOOP_OF (l, store, faces->at[i] / 2) {
            if (!wg_is_ring(store, l) || wg_boxes_overlap(&boxes[l], within))
                list_loop(store, (int)(faces->at[i] & 1), l, within, &seen, into);
        }
    }
}

/* The pairs of two kinds that doubles cannot rule out. Listing them only reads, so threads share that. */
typedef struct {
    int kinds[2], side; /* `side` has the first kind */
    void (*examine)(search *s, wg_element_of a, wg_element_of b);
    const search *search;
    wg_face_pairs found; /* of elements */
} listing;

static const catalogue *second_of(const listing *l) {
    return &l->search->of[(l->side + 1) % l->search->sides][l->kinds[1]];
}

static bool note_if_near(void *context, wg_id first, wg_id second) {
    listing *l = context;
    const wg_incidences *c = l->search->found;
    const catalogue *own = &l->search->of[l->side][l->kinds[0]], *other = second_of(l);
    wg_element_of a = own->elements.at[first], b = other->elements.at[second];
    if (l->kinds[0] == EDGES   ? pass_each_other(&own->stretches[first], &other->stretches[second])
        : l->kinds[0] == FACES ? a != b && wg_may_be_coplanar(c, a, b)
        : l->kinds[1] == EDGES ? may_be_on_edge(c, a, b)
        : l->kinds[1] == FACES ? !rough_side(wg_face_record(c, b)->plane, wg_old_point(c, a))
                               : a != b)
        WG_PUSH(l->found, (wg_face_pair){{a, b}});
    return true;
}

static void finish_catalogues(const wg_incidences *c, catalogue of[KINDS]) {
    for (catalogue *own = of; own < of + KINDS; own++) {
        own->tree = wg_bvh_new(own->boxes.at, own->boxes.count);
        free(own->boxes.at);
    }
    of[EDGES].stretches = WG_NEW(stretch, of[EDGES].elements.count);
    for (size_t i = 0; i < of[EDGES].elements.count; i++)
        of[EDGES].stretches[i] = stretch_of(c, of[EDGES].elements.at[i]);
}

static void list_pairs(search *s, const wg_ids faces[2], listing *lists, size_t count) {
    const wg_incidences *c = s->found;
    wg_box bounds[2] = {list_faces(c, &faces[0], s->of[0]), list_faces(c, &faces[1], s->of[1])};
    for (int k = 0; k < 2; k++)
        if (c->stores[k])
            wg_loop_index_of(c->stores[k]); /* so that the threads only read it */
#pragma omp parallel if (faces[0].count + faces[1].count > WORTH_THREADS)
    {
#pragma omp for
        for (int side = 0; side < s->sides; side++) {
            list_boundaries(c, &faces[side], &bounds[(side + 1) % s->sides], s->of[side]);
            finish_catalogues(c, s->of[side]);
        }
#pragma omp for schedule(dynamic)
        for (size_t i = 0; i < count; i++) {
            listing *l = &lists[count - 1 - i]; /* the last takes longest */
            l->search = s;
            if (l->side < s->sides)
                wg_bvh_pairs(s->of[l->side][l->kinds[0]].tree, second_of(l)->tree, note_if_near, l);
        }
    }
    for (int side = 0; side < 2; side++)
        for (catalogue *own = s->of[side]; own < s->of[side] + KINDS; own++) {
            WG_FREE_EACH(own->elements.at, own->stretches);
            wg_bvh_free(own->tree);
        }
}

void wg_search_incidences(wg_incidences *c, const wg_ids faces[2], bool exactly) {
    search s = {.found = c, .exactly = exactly, .sides = exactly && !faces[1].count ? 1 : 2};
    listing lists[] = {{{FACES, FACES}, 0, .examine = examine_faces},
                       {{VERTICES, VERTICES}, 0, .examine = examine_vertices},
                       {{VERTICES, EDGES}, 0, .examine = examine_vertex_and_edge},
                       {{VERTICES, EDGES}, 1, .examine = examine_vertex_and_edge},
                       {{VERTICES, FACES}, 0, .examine = examine_vertex_and_face},
                       {{VERTICES, FACES}, 1, .examine = examine_vertex_and_face},
                       {{EDGES, EDGES}, 0, .examine = examine_edges}};
    list_pairs(&s, faces, lists, WG_COUNT_OF(lists));
    for (const listing *l = lists; l < lists + WG_COUNT_OF(lists); l++) {
        for (size_t i = 0; i < l->found.count; i++)
            l->examine(&s, l->found.at[i].faces[0], l->found.at[i].faces[1]);
        free(l->found.at);
    }
}

enum { SMALL_FACE = 48 };

/* What a face has in, or through, another's plane. Nothing else of it can meet that face. */
typedef struct {
    wg_element_of vertices[SMALL_FACE], edges[SMALL_FACE];
    size_t vertex_count, edge_count;
} at_plane;

static bool list_at_plane(const search *s, wg_element_of face, const wg_plane *plane, at_plane *found) {
    const wg_store *store = wg_store_of(s->found, face);
    size_t halves = found->vertex_count = found->edge_count = 0;
    WG_EACH_LOOP_OF (l, store, face / 2) {
        int from = rough_side(plane, wg_half_start(store, store->loops[l].half));
        WG_EACH_HALF_OF (h, store, l) {
            int to = rough_side(plane, wg_half_end(store, h));
            if (++halves > SMALL_FACE)
                return false;
            if (!from)
                found->vertices[found->vertex_count++] = wg_element(wg_origin(store, h), (int)(face & 1));
            if (from * to <= 0)
                found->edges[found->edge_count++] = wg_element(wg_edge_of(h), (int)(face & 1));
            from = to;
        }
    }
    return true;
}

bool wg_search_small_faces(wg_incidences *c, const wg_element_of faces[2]) {
    search s = {.found = c};
    at_plane of[2];
    for (int k = 0; k < 2; k++)
        if (!list_at_plane(&s, faces[k], plane_of(&s, faces[!k]), &of[k]))
            return false;
    examine_faces(&s, faces[0], faces[1]);
    for (int k = 0; k < 2; k++)
        for (size_t i = 0; i < of[k].vertex_count; i++) {
            for (size_t j = 0; !k && j < of[1].vertex_count; j++)
                examine_vertices(&s, of[0].vertices[i], of[1].vertices[j]);
            for (size_t j = 0; j < of[!k].edge_count; j++)
                examine_vertex_and_edge(&s, of[k].vertices[i], of[!k].edges[j]);
            examine_vertex_and_face(&s, of[k].vertices[i], faces[!k]);
        }
    for (size_t i = 0; i < of[0].edge_count; i++)
        for (size_t j = 0; j < of[1].edge_count; j++)
            examine_edges(&s, of[0].edges[i], of[1].edges[j]);
    return true;
}
