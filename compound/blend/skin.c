/* Planning the skin, in doubles. */
#include "compound/blend/skin.h"

void wg_skin_clear(wg_skin *skin) {
    WG_FREE_EACH(skin->points.at, skin->rulings.at, skin->surfaces.at, skin->fronts.at, skin->backs.at,
                 skin->laid.at);
    *skin = (wg_skin){.ground = skin->ground};
}

wg_id wg_skin_add(wg_skin *skin, wg_footing on, wg_id anchor) {
    WG_PUSH(skin->points,
            (wg_skin_point){on, anchor, WG_NONE, {WG_NONE, WG_NONE}, WG_NONE, .creased = false});
    return (wg_id)skin->points.count - 1;
}

wg_id wg_skin_add_free(wg_skin *skin, wg_xyz at, wg_xyz normal, wg_id anchor) {
    return wg_skin_add(skin, (wg_footing){at, normal, WG_NONE, WG_NONE, WG_NONE, false}, anchor);
}

wg_id wg_skin_add_vertex(wg_skin *skin, wg_id vertex) {
    wg_footing on = wg_footing_at(skin->ground, skin->ground->store->vertices[vertex].half);
    on.vertex = vertex;
    return wg_skin_add(skin, on, vertex);
}

/* In a corner the sheet is extended under what other blends take away, so its outline is no obstacle. */
static void drape(wg_skin *skin, wg_id from, wg_id to, wg_id face, bool in_corner, wg_ids *row) {
    const wg_ground *g = skin->ground;
    wg_footing ends[2] = {skin->points.at[from].on, skin->points.at[to].on};
    wg_id anchor = skin->points.at[from].anchor;
    wg_footings crossings = {0};
    for (int k = 0; k < 2; k++)
        if (ends[k].vertex != WG_NONE ||
            g->sheets[ends[k].face] != g->sheets[face]) { /* it may be on other sheets too */
            ends[k].face = face;
            ends[k].normal = g->normals[face];
        }
    if (!g->alone[face])
        wg_drape(g, &ends[0], &ends[1], skin->size, &crossings);
    WG_PUSH(*row, from);
    wg_footings way = {0};
    for (size_t i = 0; i <= crossings.count && !g->alone[face]; i++) {
        const wg_footing *next = i < crossings.count ? &crossings.at[i] : &ends[1];
        if (i < crossings.count && in_corner && g->convexity[next->edge])
            continue;
        wg_footing last = way.count ? way.at[way.count - 1] : ends[0];
        wg_bridge(g, &last, next, skin->size, &way);
        if (i < crossings.count)
            WG_PUSH(way, *next);
    }
    for (size_t i = 0; i < way.count; i++)
        WG_PUSH(*row, wg_skin_add(skin, way.at[i], anchor));
    if (to != from)
        WG_PUSH(*row, to);
    WG_FREE_EACH(crossings.at, way.at);
}

void wg_skin_drape(wg_skin *skin, wg_id from, wg_id to, wg_id face, wg_ids *row) {
    drape(skin, from, to, face, false, row);
}

void wg_skin_drape_in_corner(wg_skin *skin, wg_id from, wg_id to, wg_id face, wg_ids *row) {
    size_t first = row->count;
    drape(skin, from, to, face, true, row);
    for (size_t i = first; i < row->count; i++)
        skin->points.at[row->at[i]].in_corner = true;
}

static double step_length(const wg_skin *skin, const wg_ids *row, size_t i) {
    return wg_xyz_apart(wg_skin_at(skin, row->at[i]), wg_skin_at(skin, row->at[i + 1]));
}

static double row_length(const wg_skin *skin, const wg_ids *row) {
    double length = 0;
    for (size_t i = 0; i + 1 < row->count; i++)
        length += step_length(skin, row, i);
    return length;
}

static void add_face(wg_skin_faces *faces, wg_skin_face model, wg_id a, wg_id b, wg_id c, wg_id d) {
    memcpy(model.corners, (wg_id[]){a, b, c, d}, sizeof model.corners);
    WG_PUSH(*faces, model);
}

/* Of the two rows, that one steps on whose next step has its middle at the smaller share of the row. */
void wg_skin_zip(wg_skin *skin, wg_skin_faces *faces, wg_skin_face model, const wg_ids *left,
                 const wg_ids *right) {
    if (faces == &skin->fronts && left->count == 2 && right->count == 2) {
        add_face(faces, model, left->at[1], left->at[0], right->at[0], right->at[1]);
        return;
    }
    double left_length = row_length(skin, left), right_length = row_length(skin, right);
    double left_done = 0, right_done = 0;
    for (size_t i = 0, k = 0; i + 1 < left->count || k + 1 < right->count;) {
        double left_step = i + 1 < left->count ? step_length(skin, left, i) : 0;
        double right_step = k + 1 < right->count ? step_length(skin, right, k) : 0;
        if (k + 1 == right->count ||
            (i + 1 < left->count &&
             (left_done + left_step / 2) * right_length <= (right_done + right_step / 2) * left_length)) {
            add_face(faces, model, left->at[i + 1], left->at[i], right->at[k], WG_NONE);
            left_done += left_step;
            i++;
        } else {
            add_face(faces, model, left->at[i], right->at[k], right->at[k + 1], WG_NONE);
            right_done += right_step;
            k++;
        }
    }
}

bool wg_back_is_exact(const wg_skin *skin, const wg_skin_face *back) {
    for (int k = 0; k < 3; k++)
        if (!wg_footing_is_on(skin->ground, &skin->points.at[back->corners[k]].on, back->face))
            return false;
    return true;
}

void wg_corners_of_back(const wg_skin *skin, const wg_skin_face *back, wg_xyz corners[3]) {
    for (int k = 0; k < 3; k++)
        corners[k] = wg_skin_at(skin, wg_skin_survivor(skin, back->corners[k]));
}

bool wg_back_has_area(const wg_skin *skin, const wg_skin_face *back) {
    wg_xyz c[3];
    wg_corners_of_back(skin, back, c);
    return wg_xyz_length(wg_xyz_normal(c[0], c[1], c[2])) >
           8 * wg_ground_tolerance(skin->ground, skin->size) *
               (wg_xyz_apart(c[0], c[1]) + wg_xyz_apart(c[1], c[2]));
}
