/* The functions that measure a body or a group, and those that name a body's elements. */
#include "compound/groups/measures.h"
#include "shell/language/functions.h"

#include <inttypes.h>

WG_FUNCTION(counts_of) {
    wg_counts c;
    if (!wg_whole_counts(&session->job, arguments[0], &c))
        return false;
    const int64_t numbers[] = {c.vertices, c.edges, c.faces, c.rings, c.shells, c.holes};
    *result = wg_list_value(WG_COUNT_OF(numbers));
    for (size_t i = 0; i < WG_COUNT_OF(numbers); i++)
        wg_list_append(result, wg_integer_value(numbers[i]));
    return true;
}

static bool total_of(wg_session *session, wg_value whole, wg_measure *measure, wg_value *result) {
    WG_NUMBER total = {0};
    if (!wg_whole_total(&session->job, whole, measure, &total))
        return false;
    *result = wg_number_value(total);
    return true;
}

WG_FUNCTION(volume_of) {
    return total_of(session, arguments[0], wg_body_volume, result);
}

WG_FUNCTION(area_of) {
    return total_of(session, arguments[0], wg_body_area, result);
}

static bool yield_point(wg_vector *point, wg_value *result) {
    for (int k = 0; k < 3; k++)
        wg_number_fit_script(&point->at[k]);
    *result = wg_point_value_of(point);
    return true;
}

WG_FUNCTION(centroid_of) {
    WG_VECTOR centroid = {0};
    return wg_whole_centroid(&session->job, arguments[0], &centroid) && yield_point(&centroid, result);
}

static bool bound_of(wg_session *session, wg_value whole, bool upper, wg_value *result) {
    WG_VECTOR lo = {0};
    WG_VECTOR hi = {0};
    return wg_whole_bounds(&session->job, whole, &lo, &hi) && yield_point(upper ? &hi : &lo, result);
}

WG_FUNCTION(lo_of) {
    return bound_of(session, arguments[0], false, result);
}

WG_FUNCTION(hi_of) {
    return bound_of(session, arguments[0], true, result);
}

WG_FUNCTION(fingerprint_of) {
    uint64_t hash;
    if (!wg_whole_fingerprint(&session->job, arguments[0], &hash))
        return false;
    WG_FREED char *text = wg_format("%016" PRIx64, hash);
    *result = wg_text_value(text);
    return true;
}

static bool elements_of(wg_session *session, wg_place *place, wg_element_kind kind, wg_value *result) {
    const wg_store *store = wg_body_numbered(&session->job, place->body);
    if (!store)
        return false;
    *result = wg_list_value(0);
    for (wg_id slot = 0; slot < wg_element_slots(store, kind); slot++)
        if (wg_element_lives(store, kind, slot))
            wg_list_append(result, wg_element_value(kind, slot + 1, place));
    return true;
}

WG_FUNCTION(vertices_of) {
    return elements_of(session, arguments[0].place, WG_OF_VERTEX, result);
}

WG_FUNCTION(edges_of) {
    return elements_of(session, arguments[0].place, WG_OF_EDGE, result);
}

WG_FUNCTION(faces_of) {
    return elements_of(session, arguments[0].place, WG_OF_FACE, result);
}

WG_FUNCTION(position_of) {
    wg_place *place = wg_model_resolve(&session->job, session->model, arguments[0]);
    const wg_store *store = place ? wg_body_numbered(&session->job, place->body) : NULL;
    if (!store)
        return false;
    WG_EXACT *exact = wg_exact_new();
    WG_VECTOR position = {0};
    wg_point_value(exact, wg_point_of(store, arguments[0].element - 1), &position);
    return yield_point(&position, result);
}

static const wg_function measures[] = {
    {"counts", "G", "counts([body])", "[vertices, edges, faces, rings, shells, through holes].", counts_of},
    {"volume", "G", "volume([body])", "The exact volume of the material; of a group, the sum.", volume_of},
    {"area", "G", "area([body])", "The area of all faces; a lamina has two.", area_of},
    {"centroid", "G", "centroid([body])", "The centre of the volume, or of a lamina's area.", centroid_of},
    {"lo", "G", "lo([body])", "The least corner of the bounds.", lo_of},
    {"hi", "G", "hi([body])", "The greatest corner of the bounds.", hi_of},
    {"fingerprint", "G", "fingerprint([body])", "A hash of positions, connections and colours, as text.",
     fingerprint_of},
    {"vertices", "B", "vertices([body])", "The list of its vertices.", vertices_of},
    {"edges", "B", "edges([body])", "The list of its edges.", edges_of},
    {"faces", "B", "faces([body])", "The list of its faces.", faces_of},
    {"position", "v", "position(vertex)", "The point where a vertex is.", position_of},
};
WG_FUNCTIONS(measures)
