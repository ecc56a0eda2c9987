/*
 * Lays the backs on the facets. Each side that two backs share is draped over the ground, which makes a
 * polygon of each back. Any ear of it whose corners lie in one facet's plane is exact. On a cylinder or a
 * cone that is all of them; what is left round a vertex of the ground will be lifted.
 */
#include "compound/blend/skin.h"

/* One for a side of a back, whichever way it runs. */
typedef struct {
    wg_id ends[2], sheet;
    int balance;
    wg_id first, count; /* its row, once it has been draped */
} rung;

typedef struct {
    wg_skin *skin;
    wg_id *names; /* for each vertex, the first point of the skin at it */
    WG_ARRAY(rung) rungs;
    wg_table table;
    wg_ids rows, polygon;
    wg_skin_faces laid;
} layer;

static wg_id name_of(const layer *l, wg_id point) {
    wg_id vertex = l->skin->points.at[point].on.vertex;
    if (vertex != WG_NONE && l->names[vertex] == WG_NONE)
        l->names[vertex] = point;
    return vertex == WG_NONE ? point : l->names[vertex];
}

/* *way is +1 if the side runs as the rung does, else -1. */
static rung *rung_of(layer *l, const wg_skin_face *back, int side, int *way) {
    wg_id from = name_of(l, back->corners[side]), to = name_of(l, back->corners[(side + 1) % 3]);
    rung wanted = {{from < to ? from : to, from < to ? to : from},
                   .sheet = l->skin->ground->sheets[back->face]};
    uint32_t hash = (uint32_t)wg_mix((uint64_t)wanted.ends[0] << 32 | wanted.ends[1]);
    *way = from < to ? 1 : -1;
    WG_EACH_MATCH (id, &l->table, hash) {
        rung *r = &l->rungs.at[id];
        if (r->ends[0] == wanted.ends[0] && r->ends[1] == wanted.ends[1] && r->sheet == wanted.sheet)
            return r;
    }
    wg_table_add(&l->table, hash, l->rungs.count);
    WG_PUSH(l->rungs, wanted);
    return &l->rungs.at[l->rungs.count - 1];
}

static bool lies_on(const layer *l, const wg_skin_face *ear, wg_id face, wg_skin_face *result) {
    *result = *ear;
    result->face = face;
    return l->skin->ground->sheets[face] == l->skin->ground->sheets[ear->face] &&
           wg_back_is_exact(l->skin, result);
}

/* Gives it the face in whose plane it lies, if there is one. */
static bool find_face(const layer *l, const wg_skin_face *ear, wg_skin_face *result) {
    const wg_store *store = l->skin->ground->store;
    for (int k = 0; k < 3; k++) {
        const wg_footing *on = &l->skin->points.at[ear->corners[k]].on;
        if (lies_on(l, ear, on->face, result))
            return true;
        for (wg_id side = 0; side < 2 && on->edge != WG_NONE; side++)
            if (lies_on(l, ear, wg_face_of(store, 2 * on->edge + side), result))
                return true;
    }
    return lies_on(l, ear, ear->face, result);
}

static void clip_ears(layer *l, wg_skin_face ear) {
    wg_ids *polygon = &l->polygon;
    wg_skin_face exact;
    for (size_t i = 0, misses = 0; polygon->count > 2 && misses < polygon->count; i %= polygon->count) {
        for (size_t k = 0; k < 3; k++)
            ear.corners[k] = polygon->at[(i + polygon->count - 1 + k) % polygon->count];
        if (!find_face(l, &ear, &exact)) {
            misses++;
            i++;
            continue;
        }
        WG_PUSH(l->laid, exact);
        memmove(polygon->at + i, polygon->at + i + 1, (--polygon->count - i) * sizeof(wg_id));
        misses = 0;
    }
    for (size_t i = 1; i + 1 < polygon->count; i++) {
        memcpy(ear.corners, (wg_id[]){polygon->at[0], polygon->at[i], polygon->at[i + 1]}, 3 * sizeof(wg_id));
        WG_PUSH(l->laid, ear);
    }
}

static void lay(layer *l, const wg_skin_face *back) {
    l->polygon.count = 0;
    for (int side = 0, way; side < 3; side++) {
        rung *r = rung_of(l, back, side, &way);
        if (!r->balance && !r->count) {
            r->first = (wg_id)l->rows.count;
            wg_skin_drape(l->skin, r->ends[0], r->ends[1], back->face, &l->rows);
            r->count = (wg_id)l->rows.count - r->first;
        }
        WG_PUSH(l->polygon, back->corners[side]);
        for (wg_id i = 1; i + 1 < r->count; i++)
            WG_PUSH(l->polygon, l->rows.at[r->first + (way > 0 ? i : r->count - 1 - i)]);
    }
    clip_ears(l, *back);
}

void wg_lay_backs(wg_skin *skin) {
    for (size_t i = 0; i < 3 * skin->backs.count; i++)
        skin->backs.at[i / 3].corners[i % 3] = wg_skin_survivor(skin, skin->backs.at[i / 3].corners[i % 3]);
    layer l = {skin, .names = wg_no_ids(skin->ground->store->state.vertex_slots)};
    for (size_t i = 0; i < skin->backs.count; i++)
        for (int side = 0, way; side < 3 && !skin->ground->alone[skin->backs.at[i].face]; side++) {
            rung *r = rung_of(&l, &skin->backs.at[i], side, &way);
            r->balance += way;
        }
    for (size_t i = 0; i < skin->backs.count; i++)
        if (skin->ground->alone[skin->backs.at[i].face])
            WG_PUSH(l.laid, skin->backs.at[i]);
        else
            lay(&l, &skin->backs.at[i]);
    WG_FREE_EACH(l.names, l.rungs.at, l.table.slots, l.rows.at, l.polygon.at);
    skin->laid = l.laid;
}
