/*
 * A shell is the solid less its own inward offset, in which the open faces stay where they are. An open face
 * that runs smoothly into a wall cannot do that, as the two would meet far away. It is offset too, and cut
 * through.
 */
#include "compound/blend/limit.h"
#include "compound/blend/lining.h"
#include "compound/blend/plan.h"
#include "compound/blend/prisms.h"
#include "compound/csg_tree/sets.h"
#include "compound/offset/offset.h"
#include "compound/operations/compare.h"
#include "euler/store/edit.h"
#include "euler/verify/verify.h"

enum { MANY_FACETS = 256 };

typedef enum { WALL, OPEN, CUT_THROUGH } face_role;

typedef struct {
    wg_job *job;
    wg_body *solid;
    wg_ground ground;
    wg_id *surfaces;
    face_role *roles; /* of each surface */
} hollowing;

static void find_roles(hollowing *h, const wg_ids *open) {
    const wg_ground *g = &h->ground;
    const wg_store *store = g->store;
    for (size_t i = 0; open && i < open->count; i++)
        h->roles[h->surfaces[open->at[i]]] = OPEN;
    for (wg_id half = 0; half < 2 * store->state.edge_slots; half++) {
        if (!wg_edge_lives(store, wg_edge_of(half)) || g->convexity[wg_edge_of(half)])
            continue;
        wg_id own = h->surfaces[wg_face_of(store, half)];
        if (h->roles[own] == OPEN && g->flat[own] &&
            h->roles[h->surfaces[wg_face_of(store, wg_twin(half))]] == WALL)
            h->roles[own] = CUT_THROUGH;
    }
}

/* An offset of a convex solid is quick however many facets it has. */
static bool is_intricate(const wg_ground *g) {
    size_t facets = 0;
    WG_EACH_FACE (f, g->store)
        facets += !g->flat[f];
    if (facets < MANY_FACETS || g->store->state.facts & WG_UNBOUNDED)
        return false;
    WG_EXACT *exact = wg_exact_new();
    WG_EACH_EDGE (e, g->store)
        if (wg_edge_bend(exact, g->store, e) < 0)
            return true;
    return false;
}

static wg_body *cavity_of(const hollowing *h, wg_number thickness) {
    size_t count = h->ground.store->state.face_slots;
    WG_NUMBER inward = {0};
    WG_FREED wg_number *distances = WG_NEW_ZEROED(wg_number, count);
    WG_FREED bool *open = WG_NEW_ZEROED(bool, count);
    WG_EACH_FACE (f, h->ground.store)
        open[f] = h->roles[h->surfaces[f]] == OPEN;
    bool suits = is_intricate(&h->ground);
    wg_body *lined = suits ? wg_line_solid(h->job, &h->ground, open, thickness, &suits) : NULL;
    if (suits)
        return lined;
    wg_number_negate(&inward, thickness);
    WG_EACH_FACE (f, h->ground.store)
        distances[f] = open[f] ? wg_integer(0) : inward;
    return wg_offset_faces(h->job, h->solid, distances);
}

/* Prisms through the wall, on the faces of the cavity that lie under one open surface. */
static wg_body *opening_of(const hollowing *h, const wg_ground *cavity, wg_id surface, double thickness) {
    const wg_ground *g = &h->ground;
    wg_xyz normal = g->normals[surface];
    wg_xyz on = wg_half_origin(g, g->store->loops[g->store->faces[surface].outer].half);
    wg_box reach = wg_box_empty();
    WG_EACH_FACE (f, g->store)
        if (h->surfaces[f] == surface) {
            wg_box box = wg_box_of_loop(g->store, g->store->faces[f].outer);
            wg_box_include(&reach, &box);
        }
    wg_ids faces = {0};
    WG_EACH_FACE (f, cavity->store) {
        wg_id outer = cavity->store->faces[f].outer;
        wg_xyz sum = {0};
        double corners = 0;
        WG_EACH_HALF_OF (half, cavity->store, outer) {
            sum = wg_xyz_plus(sum, wg_half_origin(cavity, half));
            corners++;
        }
        wg_xyz above = wg_xyz_step(wg_xyz_times(sum, 1 / corners), normal, thickness);
        wg_box box = wg_box_of_xyz(&above, 1, 1e-3 * thickness);
        if (wg_xyz_apart(cavity->normals[f], normal) < 1e-3 &&
            fabs(wg_xyz_ahead(on, above, normal)) < 1e-3 * thickness && wg_boxes_overlap(&box, &reach))
            WG_PUSH(faces, f);
    }
    WG_VECTOR direction = {0}, rise = {0};
    wg_vector_set_doubles(&direction, normal.at);
    wg_vector_along_normal(&rise, &direction, 1.02 * thickness);
    wg_body *prisms = wg_prisms_on_faces(h->job, cavity->store, &faces, &rise, NULL);
    free(faces.at);
    return prisms;
}

typedef struct {
    const hollowing *hollowing;
    wg_xyz last; /* a corner of the hollow, at the last thickness that left one */
    int trials;
} sizing;

static wg_verdict try_thickness(void *context, double thickness) {
    sizing *s = context;
    wg_job *job = s->hollowing->job;
    WG_NUMBER exact = {0};
    wg_number_set_double(&exact, thickness);
    WG_BODY *cavity = wg_proceed(job, "finding the largest size", wg_least(1, s->trials++ / 24.0))
                          ? cavity_of(s->hollowing, exact)
                          : NULL;
    const wg_store *store = cavity ? wg_body_numbered(job, cavity) : NULL;
    if (store && store->state.face_count)
        s->last = wg_xyz_from(wg_point_of(store, 0)->approx);
    return !store ? WG_TRIAL_FAILED : store->state.face_count ? WG_TAKES_SIZE : WG_REFUSES_SIZE;
}

/* It names the edge that is nearest to where the hollow closes up, and a sharp one if there is any. */
static void explain_thickness(const hollowing *h, wg_number thickness) {
    const wg_ground *g = &h->ground;
    wg_extent extent = WG_NO_EXTENT;
    WG_EACH_VERTEX (v, g->store)
        wg_extent_include(&extent, g->positions[v]);
    sizing search = {h, extent.lo, 0};
    double span = wg_xyz_apart(extent.lo, extent.hi), least = INFINITY;
    double largest =
        wg_find_largest(wg_least(wg_number_to_double(thickness), span), 1e-9 * span, try_thickness, &search);
    wg_id nearest = 0;
    WG_EACH_EDGE (e, g->store) {
        wg_xyz on =
            wg_nearest_on_segment(wg_half_origin(g, 2 * e), wg_half_origin(g, 2 * e + 1), search.last);
        double distance = wg_xyz_apart(on, search.last) + (g->convexity[e] ? 0 : span);
        nearest = distance < least ? e : nearest;
        least = wg_least(least, distance);
    }
    if (largest < 0)
        return;
    wg_fail(h->job,
            "walls this thick leave no hollow: it closes up last near E/%u, where the largest is %.5g",
            nearest + 1, largest);
    wg_hint(h->job, "use a smaller thickness");
}

static wg_body *hollow(const hollowing *h, wg_number thickness) {
    WG_BODY_LIST parts = {0};
    wg_body_list_add(&parts, wg_body_retain(h->solid));
    const wg_store *store =
        wg_body_list_add(&parts, cavity_of(h, thickness)) ? wg_body_planar(h->job, parts.at[1]) : NULL;
    if (!store)
        return NULL;
    if (!store->state.face_count) {
        explain_thickness(h, thickness);
        return NULL;
    }
    wg_ground cavity = {0};
    bool good = true;
    WG_EACH_FACE (f, h->ground.store)
        if (good && h->roles[f] == CUT_THROUGH) {
            if (!cavity.store)
                wg_ground_begin(&cavity, store);
            good = wg_body_list_add(&parts, opening_of(h, &cavity, f, wg_number_to_double(thickness)));
        }
    wg_ground_clear(&cavity);
    wg_rules rules = wg_take_literally(h->job);
    WG_BODY *result = good ? wg_combine(h->job, WG_SUBTRACT, parts.at, parts.count) : NULL;
    good = result && wg_body_store(h->job, result);
    h->job->rules = rules;
    return good ? wg_body_retain(result) : NULL;
}

wg_body *wg_shell(wg_job *job, wg_body *solid, wg_number thickness, const wg_ids *open) {
    WG_BODY *material = wg_body_material(solid);
    const wg_store *given = wg_require_solid(job, material) ? wg_body_planar(job, material) : NULL;
    if (!given)
        return NULL;
    if (!given->state.face_count)
        return wg_body_retain(solid);
    wg_store *store = wg_store_copy(given);
    hollowing h = {job, material, .roles = WG_NEW_ZEROED(face_role, store->state.face_slots)};
    wg_ground_begin(&h.ground, store);
    h.surfaces = wg_find_surfaces(&h.ground);
    find_roles(&h, open);
    WG_BODY *result = hollow(&h, thickness);
    wg_ground_clear(&h.ground);
    wg_store_free(store);
    WG_FREE_EACH(h.surfaces, h.roles);
    return result && wg_body_has_anti(solid) ? wg_with_anti_of(job, result, solid) : wg_body_retain(result);
}
