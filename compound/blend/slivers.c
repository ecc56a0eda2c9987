#include "compound/blend/slivers.h"

#include "compound/blend/angles.h"
#include "compound/csg_tree/sets.h"
#include "compound/shapes/rebuild.h"
#include "euler/store/attribute.h"
#include "euler/store/structure.h"
#include "euler/store/surface.h"

wg_body *wg_without_shells(wg_job *job, const wg_store *store, const wg_id *shell_of, const bool *dropped) {
    WG_FREED wg_id *vertices = WG_NEW(wg_id, store->state.vertex_slots);
    wg_builder *builder = wg_builder_new();
    wg_ids cycle = {0};
    WG_EACH_VERTEX (v, store)
        if (!dropped[shell_of[wg_face_of(store, store->vertices[v].half)]])
            vertices[v] = wg_builder_vertex(builder, store, v);
    WG_EACH_FACE (f, store)
        if (!dropped[shell_of[f]])
            wg_rebuild_face(builder, store, f, vertices, &cycle);
    free(cycle.at);
    WG_BODY *closed = wg_assemble(job, builder, 0);
    return closed ? wg_self_union(job, closed, WG_FILL_POSITIVE, NULL) : NULL;
}

typedef struct {
    wg_xyz hub;
    double volume, area;
    bool blended;
} bulk;

wg_body *wg_without_slivers(wg_job *job, wg_body *body, double size, uint32_t first_group) {
    WG_BODY *whole = body;
    const wg_store *store = whole ? wg_body_store(job, whole) : NULL;
    if (!store)
        return NULL;
    WG_FREED wg_id *shell_of = WG_NEW(wg_id, store->state.face_slots);
    wg_ids shells = {0};
    wg_find_shells(store, &shells, shell_of);
    WG_FREED wg_id *firsts = shells.at;
    if (shells.count < 2)
        return wg_body_retain(whole);
    WG_FREED bulk *bulks = WG_NEW_ZEROED(bulk, shells.count);
    WG_FREED bool *dropped = WG_NEW(bool, shells.count);
    WG_EACH_FACE (f, store) {
        bulk *b = &bulks[shell_of[f]];
        wg_xyz area = wg_face_area_vector(store, f);
        wg_xyz at = wg_xyz_from(wg_half_start(store, store->loops[store->faces[f].outer].half)->approx);
        b->hub = firsts[shell_of[f]] == f ? at : b->hub;
        b->volume += wg_xyz_ahead(b->hub, at, area) / 3;
        b->area += wg_xyz_length(area);
        b->blended |= store->faces[f].paint.group >= first_group;
    }
    bool any = false;
    for (size_t i = 0; i < shells.count; i++)
        any |= dropped[i] = fabs(bulks[i].volume) < 0.02 * size * bulks[i].area &&
                            (bulks[i].blended || bulks[i].area < 1e-2 * size * size);
    WG_BODY *rest = any ? wg_without_shells(job, store, shell_of, dropped) : wg_body_retain(whole);
    return rest ? wg_body_dressed_as(rest, whole, false) : NULL;
}
