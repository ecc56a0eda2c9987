#include "compound/shapes/revolution.h"

#include "euler/exact/predicates.h"
#include "euler/model/value.h"
#include "euler/store/store.h"

/* The record is a list of four lists. NODE_OF is empty while a vertex's height says which node it has. */
enum { NODES, ANCHORS, ANCHOR_POSITIONS, NODE_OF, PART_COUNT };

void wg_revolution_clear(wg_revolution *revolution) {
    wg_vectors_free(revolution->nodes, revolution->node_count);
    free(revolution->node_of);
    *revolution = (wg_revolution){0};
}

/* The last vertices are the likeliest to lie off the first disk. */
static bool find_anchors(wg_exact *exact, const wg_store *store, wg_id anchors[4]) {
    const wg_point *found[4];
    int known = 0;
    wg_id count = store->state.vertex_slots;
    for (wg_id tries = 0; tries < 2 * count && known < 4; tries++) {
        wg_id v = known < 3 ? tries % count : count - 1 - tries % count;
        const wg_point *p = wg_point_of(store, v);
        if (known == 0 || (known == 1 && !wg_same_point(exact, found[0], p)) ||
            (known == 2 && !wg_collinear(exact, found[0], found[1], p)) ||
            (known == 3 && wg_orient3d(exact, found[0], found[1], found[2], p) != 0)) {
            anchors[known] = v;
            found[known++] = p;
        }
    }
    return known == 4;
}

static wg_value indices_value(const wg_id *indices, size_t count) {
    wg_value list = wg_list_value(count);
    for (size_t i = 0; i < count; i++)
        wg_list_append(&list, wg_integer_value(indices[i]));
    return list;
}

wg_body *wg_with_revolution(wg_job *job, wg_body *body, const wg_revolution *revolution) {
    WG_BODY *plain = body;
    const wg_store *store = plain ? wg_body_numbered(job, plain) : NULL;
    if (!store)
        return NULL;
    WG_EXACT *exact = wg_exact_new();
    wg_id anchors[4];
    if (!find_anchors(exact, store, anchors))
        return wg_body_retain(plain);
    WG_VALUE positions = wg_list_value(4);
    WG_VECTOR position = {0};
    for (int i = 0; i < 4; i++) {
        wg_point_value(exact, wg_point_of(store, anchors[i]), &position);
        wg_list_append(&positions, wg_point_value_of(&position));
    }
    WG_VALUE record = wg_list_value(PART_COUNT);
    wg_list_append(&record, wg_points_value(revolution->nodes, revolution->node_count));
    wg_list_append(&record, indices_value(anchors, 4));
    wg_list_append(&record, wg_value_take(&positions));
    wg_list_append(&record, indices_value(revolution->node_of, revolution->vertex_count));
    WG_VALUE kind = wg_text_value("revolution");
    WG_BODY *of_kind = wg_body_with_value(plain, "kind", kind, true);
    return wg_body_with_value(of_kind, WG_REVOLUTION_KEY, record, true);
}

static int compare_numbers(const void *a, const void *b) {
    return wg_number_compare(*(const wg_number *)a, *(const wg_number *)b);
}

wg_body *wg_as_revolution(wg_job *job, wg_body *body, wg_number *heights, size_t count) {
    qsort(heights, count, sizeof *heights, compare_numbers);
    WG_FREED wg_vector *nodes = WG_NEW_ZEROED(wg_vector, count); /* borrowed */
    wg_revolution revolution = {.nodes = nodes};
    for (size_t i = 0; i < count; i++)
        if (i == 0 || wg_number_compare(heights[i - 1], heights[i]) != 0)
            nodes[revolution.node_count++].z = heights[i];
    return wg_with_revolution(job, body, &revolution);
}

static bool holds_points(const wg_list *list) {
    for (size_t i = 0; i < list->count; i++)
        if (list->at[i].kind != WG_VALUE_POINT)
            return false;
    return true;
}

static bool holds_indices(const wg_list *list, size_t end) {
    int64_t index;
    for (size_t i = 0; i < list->count; i++)
        if (list->at[i].kind != WG_VALUE_NUMBER || !wg_number_to_integer(list->at[i].number, &index) ||
            (uint64_t)index >= end)
            return false;
    return true;
}

/* A record may have come from a file. */
static bool take_apart(const wg_value *record, const wg_store *store, const wg_list *parts[PART_COUNT]) {
    if (record->kind != WG_VALUE_LIST || record->list->count != PART_COUNT)
        return false;
    for (int i = 0; i < PART_COUNT; i++) {
        if (record->list->at[i].kind != WG_VALUE_LIST)
            return false;
        parts[i] = record->list->at[i].list;
    }
    size_t vertices = store->state.vertex_count;
    return vertices == store->state.vertex_slots && parts[NODES]->count >= 2 && holds_points(parts[NODES]) &&
           parts[ANCHORS]->count == 4 && holds_indices(parts[ANCHORS], vertices) &&
           parts[ANCHOR_POSITIONS]->count == 4 && holds_points(parts[ANCHOR_POSITIONS]) &&
           (parts[NODE_OF]->count == 0 || parts[NODE_OF]->count == vertices) &&
           holds_indices(parts[NODE_OF], parts[NODES]->count);
}

/* Builds, a corner at a time, the map that takes the origin and the three unit points to four corners. */
static void set_corner(wg_affine *map, int index, const wg_vector *corner) {
    for (int k = 0; k < 3; k++)
        if (index == 0)
            wg_number_set(&map->shift.at[k], corner->at[k]);
        else
            wg_number_subtract(&map->row[k].at[index - 1], corner->at[k], map->shift.at[k]);
}

static bool map_since_made(wg_exact *exact, const wg_store *store, const wg_list *const parts[PART_COUNT],
                           wg_affine *result) {
    WG_AFFINE then = {0};
    WG_VECTOR position = {0};
    for (int i = 0; i < 4; i++) {
        wg_point_value(exact, wg_point_of(store, (wg_id)parts[ANCHORS]->at[i].number.numerator), &position);
        set_corner(result, i, &position);
        set_corner(&then, i, &parts[ANCHOR_POSITIONS]->at[i].point->at);
    }
    if (!wg_affine_invert(&then, &then))
        return false;
    wg_affine_compose(result, result, &then);
    return true;
}

static int compare_with_node(const void *height, const void *node) {
    return wg_number_compare(*(const wg_number *)height, ((const wg_value *)node)->point->at.z);
}

static bool find_nodes_by_height(wg_exact *exact, const wg_store *store, const wg_list *nodes,
                                 const wg_affine *since, wg_id *node_of) {
    WG_AFFINE back = {0};
    WG_VECTOR position = {0};
    WG_NUMBER height = {0};
    if (!wg_affine_invert(&back, since))
        return false;
    WG_EACH_VERTEX (v, store) {
        wg_point_value(exact, wg_point_of(store, v), &position);
        wg_vector_dot(&height, &back.row[2], &position);
        wg_number_add(&height, height, back.shift.z);
        const wg_value *node =
            bsearch(&height, nodes->at, nodes->count, sizeof *nodes->at, compare_with_node);
        if (!node)
            return false;
        node_of[v] = (wg_id)(node - nodes->at);
    }
    return true;
}

static bool read_record(const wg_value *record, const wg_store *store, wg_revolution *result) {
    const wg_list *parts[PART_COUNT];
    WG_EXACT *exact = wg_exact_new();
    WG_AFFINE since = {0};
    if (!take_apart(record, store, parts) || !map_since_made(exact, store, parts, &since))
        return false;
    result->node_count = parts[NODES]->count;
    result->nodes = WG_NEW_ZEROED(wg_vector, result->node_count);
    for (size_t i = 0; i < result->node_count; i++)
        wg_affine_apply(&result->nodes[i], &since, &parts[NODES]->at[i].point->at);
    result->vertex_count = store->state.vertex_count;
    result->node_of = WG_NEW(wg_id, result->vertex_count);
    for (size_t v = 0; v < parts[NODE_OF]->count; v++)
        result->node_of[v] = (wg_id)parts[NODE_OF]->at[v].number.numerator;
    return parts[NODE_OF]->count > 0 ||
           find_nodes_by_height(exact, store, parts[NODES], &since, result->node_of);
}

bool wg_revolution_of(wg_job *job, wg_body *body, wg_revolution *result) {
    const wg_store *store = wg_body_numbered(job, body);
    if (!store)
        return false;
    const wg_value *record = wg_body_value_of(body, WG_REVOLUTION_KEY);
    if (record && read_record(record, store, result))
        return true;
    wg_fail(job, "this is not a body of revolution");
    return wg_hint(job,
                   "REVOLVE, CYLINDER, CONE, SPHERE and TORUS make one; a set operation or an Euler operator "
                   "ends that");
}
