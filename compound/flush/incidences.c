/* The memory of a search for incidences. */
#include "compound/flush/incidences.h"

wg_incidences *wg_incidences_new(const wg_store *const operands[2], double remoteness) {
    wg_incidences *c = WG_NEW_ZEROED(wg_incidences, 1);
    c->remoteness = remoteness;
    c->exact = wg_exact_new();
    c->pool = wg_pool_new();
    c->room = wg_pool_new();
    for (int k = 0; k < 2 && operands[k]; k++) {
        c->stores[k] = operands[k];
        c->patch_of[k] = WG_NEW_ZEROED(wg_plane_class *, operands[k]->state.face_slots);
        c->point_of[k] = WG_NEW_ZEROED(wg_point_class *, operands[k]->state.vertex_slots);
    }
    return c;
}

static void free_list(void *list) {
    free(((wg_point_classes *)list)->at);
}

wg_point_classes *wg_points_under(wg_incidences *c, wg_map *map, uint64_t key) {
    wg_map_entry *entry = wg_map_enter(map, key);
    if (!entry->pointer) {
        wg_point_classes *list = wg_pool_alloc(c->room, sizeof *list);
        *list = (wg_point_classes){0};
        wg_pool_adopt(c->room, list, free_list);
        entry->pointer = list;
    }
    return (wg_point_classes *)entry->pointer;
}

void wg_incidences_free(wg_incidences *c) {
    for (size_t i = 0; i < c->planes.count; i++) {
        wg_plane_class *plane = c->planes.at[i];
        WG_FREE_EACH(plane->faces.at, plane->offers.at, plane->value.anchors.at);
    }
    for (size_t i = 0; i < c->points.count; i++) {
        wg_point_class *point = c->points.at[i];
        WG_FREE_EACH(point->vertices.at, point->foreign.at, point->split_edges.at, point->value.planes.at);
    }
    for (int k = 0; k < 2; k++)
        WG_FREE_EACH(c->patch_of[k], c->point_of[k], c->triangles[k].at, c->changed[k].at, c->is_changed[k],
                     c->searched[k].at);
    wg_map_clear(&c->splits);
    wg_map_clear(&c->crossings);
    wg_exact_free(c->exact);
    wg_pool_release(c->pool);
    wg_pool_release(c->room);
    WG_FREE_EACH(c->planes.at, c->points.at, c);
}
