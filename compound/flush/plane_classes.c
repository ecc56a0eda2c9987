/* Which faces are one plane within their uncertainty. */
#include "compound/flush/incidences.h"
#include "euler/base/union_find.h"

/*
 * Faces that were moved together share most of their uncertainty, so heights alone would take the facets of a
 * fine cylinder for one plane. Their normals must agree too, more closely than those of any round shape do.
 * A sliver's normal says nothing.
 */
static const double MOST_TILT = 1e-3, SLIVER = 1.0 / 32;
/* A narrow face vouches for its plane only so far away. */
static const double MOST_LEVERAGE = 8;

static bool is_sliver(const wg_store *s, wg_id face) {
    wg_id h = s->loops[s->faces[face].outer].half, before = wg_prev(s, h);
    if (wg_next(s, wg_next(s, h)) != before)
        return false;
    wg_xyz a = wg_position(wg_half_start(s, h));
    wg_xyz u = wg_xyz_minus(wg_position(wg_half_end(s, h)), a),
           v = wg_xyz_minus(wg_position(wg_half_start(s, before)), a);
    double longest = wg_most(wg_largest_of(u.at), wg_largest_of(v.at));
    return wg_largest_of(wg_xyz_cross(u, v).at) <= SLIVER * longest * longest;
}

static bool sliver_is_near(const wg_store *s, wg_id face, const wg_plane *plane) {
    double most = MOST_LEVERAGE * wg_plane_uncertainty(plane) + wg_plane_uncertainty(s->faces[face].plane);
    WG_EACH_HALF_OF (h, s, s->faces[face].outer) {
        wg_estimate height = wg_side_estimate(plane, wg_half_start(s, h));
        if (fabs(height.value) > height.error + most)
            return false;
    }
    return is_sliver(s, face);
}

bool wg_may_be_coplanar(const wg_incidences *c, wg_element_of f, wg_element_of g) {
    const wg_plane *a = wg_face_record(c, f)->plane, *b = wg_face_record(c, g)->plane;
    return a && b &&
           (wg_tilt_between(a, b) < MOST_TILT || sliver_is_near(wg_store_of(c, f), f / 2, b) ||
            sliver_is_near(wg_store_of(c, g), g / 2, a));
}

/* Every corner is within the tilt that the span may have, and somewhere they come within plain uncertainty.
 */
static bool lie_in(wg_incidences *c, const wg_ids *faces, const wg_span *span) {
    unsigned sides = 0;
    for (size_t i = 0; i < faces->count; i++) {
        const wg_store *s = wg_store_of(c, faces->at[i]);
        const wg_face *face = wg_face_record(c, faces->at[i]);
        double own = wg_plane_uncertainty(face->plane), plain = own + span->uncertainty;
        WG_EACH_HALF_OF (h, s, face->outer) {
            const wg_point *p = wg_half_start(s, h);
            double height = wg_height(c->exact, span->plane, p, plain);
            if (fabs(height) > plain &&
                fabs(height) > own + span->uncertainty * wg_least(wg_leverage(span, p), MOST_LEVERAGE))
                return false;
            sides |= fabs(height) <= plain ? 3 : height > 0 ? 1 : 2;
        }
    }
    return sides == 3;
}

/* The largest triangle among the corners of both, if it is worth a new plane. */
static wg_span widened(wg_incidences *c, const wg_span *a, const wg_span *b) {
    if (a->uncertainty == 0 || b->uncertainty == 0)
        return a->uncertainty == 0 && (b->uncertainty > 0 || a->area > b->area) ? *a : *b;
    wg_span best = a->area >= b->area ? *a : *b, widest = best;
    const wg_point *corners[6] = {a->corners[0], a->corners[1], a->corners[2],
                                  b->corners[0], b->corners[1], b->corners[2]};
    for (int i = 0; i < 4; i++)
        for (int j = i + 1; j < 5; j++)
            for (int k = j + 1; k < 6; k++) {
                wg_xyz normal =
                    wg_xyz_normal(wg_position(corners[i]), wg_position(corners[j]), wg_position(corners[k]));
                if (wg_xyz_length(normal) / 2 > widest.area)
                    widest =
                        (wg_span){NULL, {corners[i], corners[j], corners[k]}, wg_xyz_length(normal) / 2, 0};
            }
    if (widest.area > 2 * best.area &&
        (widest.plane =
             wg_plane_through(c->exact, c->pool, widest.corners[0], widest.corners[1], widest.corners[2])))
        best = widest;
    best.uncertainty = wg_most(a->uncertainty, b->uncertainty);
    return best;
}

static bool agree(wg_incidences *c, const wg_plane_class *a, const wg_plane_class *b) {
    return a->common && b->common && wg_planes_agree(c->exact, a->common, b->common);
}

/* Takes b's faces into a, which should have more of them, if they are one plane. */
static bool absorb(wg_incidences *c, wg_plane_class *a, const wg_plane_class *b) {
    bool same = agree(c, a, b);
    if (!same && a->reference.uncertainty == 0 && b->reference.uncertainty == 0)
        same = wg_planes_agree(c->exact, a->reference.plane, b->reference.plane);
    else if (!same)
        same = lie_in(c, &b->faces, &a->reference) || lie_in(c, &a->faces, &b->reference);
    if (!same)
        return false;
    a->common = agree(c, a, b) ? a->common : NULL;
    a->reference = widened(c, &a->reference, &b->reference);
    a->operands |= b->operands;
    WG_APPEND(a->faces, b->faces.at, b->faces.count);
    return true;
}

static wg_xyz outward_of(const wg_face *face) {
    return wg_xyz_times(wg_normal_of(face->plane), face->flipped ? -1 : 1);
}

/* It borrows `face`. */
static wg_plane_class face_alone(wg_incidences *c, wg_element_of *face) {
    const wg_face *record = wg_face_record(c, *face);
    return (wg_plane_class){.outward = outward_of(record),
                            .faces = {face, 1, 1},
                            .operands = 1u << (*face & 1),
                            .reference = wg_span_of_face(c->exact, wg_store_of(c, *face), *face / 2),
                            .common = record->plane};
}

static void grow(wg_incidences *c, wg_plane_class *patch, int operand) {
    const wg_store *s = c->stores[operand];
    double steadiest = is_sliver(s, patch->faces.at[0] / 2) ? 0 : patch->reference.area;
    for (size_t i = 0; i < patch->faces.count; i++)
        WG_EACH_HALF_ROUND(h, s, patch->faces.at[i] / 2) {
            wg_element_of across = wg_element(wg_face_of(s, wg_twin(h)), operand);
            if (c->patch_of[operand][across / 2] || !wg_may_be_coplanar(c, patch->faces.at[i], across))
                continue;
            wg_plane_class neighbour = face_alone(c, &across);
            bool steady = !is_sliver(s, across / 2);
            if ((steady && steadiest > 0 && wg_xyz_dot(patch->outward, neighbour.outward) < 0) ||
                !absorb(c, patch, &neighbour))
                continue;
            c->patch_of[operand][across / 2] = patch;
            if (steady && neighbour.reference.area > steadiest) {
                steadiest = neighbour.reference.area;
                patch->outward = neighbour.outward;
            }
        }
}

wg_plane_class *wg_patch_of(wg_incidences *c, wg_element_of face) {
    int operand = (int)(face & 1);
    wg_plane_class *patch = c->patch_of[operand][face / 2];
    if (patch)
        return patch;
    patch = c->patch_of[operand][face / 2] = wg_pool_alloc(c->room, sizeof *patch);
    *patch = face_alone(c, &face);
    patch->faces.at = wg_alloc_copy(&face, 1, sizeof face);
    WG_PUSH(c->planes, patch);
    grow(c, patch, operand);
    if (patch->common)
        WG_PUSH(patch->offers, (wg_plane_offer){patch->reference, operand});
    return patch;
}

wg_plane_class *wg_plane_root(wg_plane_class *plane) {
    while (plane->merged_into)
        plane = plane->merged_into;
    return plane;
}

wg_plane_class *wg_plane_class_of(wg_incidences *c, wg_element_of face) {
    return wg_plane_root(wg_patch_of(c, face));
}

bool wg_merge_plane_classes(wg_incidences *c, wg_plane_class *a, wg_plane_class *b) {
    if (b->faces.count > a->faces.count)
        return wg_merge_plane_classes(c, b, a);
    if (!absorb(c, a, b))
        return false;
    WG_APPEND(a->offers, b->offers.at, b->offers.count);
    b->merged_into = a;
    a->contested = true;
    return true;
}

bool wg_is_crease(wg_incidences *c, wg_element_of edge) {
    wg_element_of left = wg_side_of(c, edge, 0), right = wg_side_of(c, edge, 1);
    return wg_face_record(c, left)->paint.colour == wg_face_record(c, right)->paint.colour &&
           wg_patch_of(c, left) == wg_patch_of(c, right);
}

wg_id *wg_flat_patches(const wg_store *store) {
    wg_incidences *c = NULL;
    wg_id *least = NULL;
    const wg_incidences view = {.stores = {store}};
    if (!(store->state.facts & WG_HAS_PLANES))
        return NULL;
    WG_EACH_EDGE (e, store) {
        wg_element_of f = wg_side_of(&view, 2 * e, 0), g = wg_side_of(&view, 2 * e, 1);
        const wg_plane *a = store->faces[f / 2].plane, *b = store->faces[g / 2].plane;
        if (f == g || !a || !b || !(a->uncertainty | b->uncertainty) ||
            wg_xyz_dot(outward_of(&store->faces[f / 2]), outward_of(&store->faces[g / 2])) < -0.5 ||
            !wg_may_be_coplanar(&view, f, g))
            continue;
        c = c ? c : wg_incidences_new(view.stores, 0);
        wg_patch_of(c, f);
    }
    for (size_t i = 0; c && i < c->planes.count; i++) {
        const wg_ids *faces = &c->planes.at[i]->faces;
        wg_id first = WG_NONE;
        least = least || faces->count == 1 ? least : wg_union_find_new(store->state.face_slots);
        for (size_t j = 0; j < faces->count; j++)
            first = faces->at[j] / 2 < first ? faces->at[j] / 2 : first;
        for (size_t j = 0; least && j < faces->count; j++)
            least[faces->at[j] / 2] = first;
    }
    if (c)
        wg_incidences_free(c);
    return least;
}
