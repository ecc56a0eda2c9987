/* States an operand's changed faces as a graft, and applies it to a copy. */
#include "compound/flush/incidences.h"
#include "euler/exact/polygon.h"
#include "euler/store/edit.h"
#include "euler/store/graft.h"

typedef struct {
    wg_id item;
    wg_id next; /* its position, plus one */
} waiter;

typedef struct {
    wg_incidences *found;
    int operand;
    wg_graft graft;
    wg_point_classes used;
    WG_ARRAY(wg_point) points;
    WG_ARRAY(const wg_point *) corners;
    /*
     * Halves that wait for a partner, listed under the piece along which it must run. An item is twice a half
     * of the patch that wants a twin; or twice one of the operand, plus one, whose place is to be taken.
     */
    wg_map first_waiting;
    WG_ARRAY(waiter) waiting;
    size_t unpaired;
} patching;

static void wait_for(patching *p, uint64_t piece, wg_id item) {
    wg_map_entry *entry = wg_map_enter(&p->first_waiting, piece);
    WG_PUSH(p->waiting, (waiter){item, (wg_id)entry->number});
    entry->number = p->waiting.count;
    p->unpaired++;
}

static void add_half(patching *p, wg_point_class *from, const wg_point_class *to) {
    if (from->slot == WG_NONE) {
        from->slot = (wg_id)p->used.count;
        WG_PUSH(p->used, from);
        WG_PUSH(p->points, from->value.point);
    }
    wg_id at = (wg_id)p->graft.halves.count;
    wg_graft_half half = {from->slot, WG_NONE, WG_GRAFT_PATCH};
    wg_map_entry *entry = wg_map_enter(&p->first_waiting, wg_piece_key(from, to));
    if (entry->number) {
        waiter partner = p->waiting.at[entry->number - 1];
        entry->number = partner.next;
        p->unpaired--;
        half.twin = partner.item / 2;
        if (partner.item & 1)
            half.twin_in = WG_GRAFT_HOST;
        else
            p->graft.halves.at[half.twin].twin = at;
    } else {
        wait_for(p, wg_piece_key(to, from), 2 * at);
    }
    WG_PUSH(p->graft.halves, half);
}

static void add_face(patching *p, wg_point_class *const *corners, const wg_id *ends, size_t loops,
                     const wg_plane *plane, wg_paint paint) {
    p->corners.count = 0;
    for (wg_id i = 0; i < ends[0]; i++)
        WG_PUSH(p->corners, &corners[i]->value.point);
    double way = plane ? wg_area_sign(p->found->exact, p->corners.at, ends[0], plane->axis) *
                             plane->approx[plane->axis]
                       : 0;
    /* The engine takes a triangle with a plane to have an area. Other faces it looks into. */
    bool collapsed = way == 0 && loops == 1 && ends[0] == 3;
    WG_PUSH(p->graft.faces, (wg_graft_face){collapsed ? NULL : plane, paint, way < 0, WG_NONE, 0});
    for (wg_id loop = 0, first = 0; loop < loops; first = ends[loop++]) {
        WG_PUSH(p->graft.loops, (wg_graft_loop){(wg_id)p->graft.halves.count, ends[loop] - first,
                                                (wg_id)p->graft.faces.count - 1, loop == 0});
        for (wg_id i = first; i < ends[loop]; i++)
            add_half(p, corners[i], corners[i + 1 < ends[loop] ? i + 1 : first]);
    }
}

static void cut_out(patching *p, wg_id face) {
    wg_incidences *c = p->found;
    const wg_store *s = c->stores[p->operand];
    WG_EACH_LOOP_OF (l, s, face) {
        WG_PUSH(p->graft.cut_loops, l);
        WG_EACH_HALF_OF (h, s, l) {
            if (!c->is_changed[p->operand][wg_face_of(s, wg_twin(h))])
                wait_for(p,
                         wg_piece_key(wg_final_point(c, wg_element(wg_origin(s, h), p->operand)),
                                      wg_final_point(c, wg_element(wg_target(s, h), p->operand))),
                         2 * h + 1);
        }
    }
}

static void add_planar_face(patching *p, wg_element_of face, wg_class_loops *loops) {
    wg_incidences *c = p->found;
    const wg_face *old = wg_face_record(c, face);
    const wg_plane_class *own = wg_plane_class_of(c, face);
    const wg_plane *plane = own->value.state == WG_PLANAR && wg_takes_plane(c, old->plane, own->value.plane)
                                ? own->value.plane
                                : old->plane;
    wg_trace_face(c, face, loops);
    for (size_t i = 0; i < loops->corners.count; i++)
        if (wg_side(c->exact, plane, &loops->corners.at[i]->value.point)) {
            wg_crease_alone(c, face);
            return;
        }
    if (loops->ends.count)
        add_face(p, loops->corners.at, loops->ends.at, loops->ends.count, plane, old->paint);
}

static wg_store *apply(patching *p, wg_ids *new_faces) {
    wg_incidences *c = p->found;
    wg_store *made = wg_store_copy(c->stores[p->operand]);
    wg_store_hold(made, c->pool);
    wg_store_hold_pools_of(made, c->stores[!p->operand]);
    p->graft.points = p->points.at;
    p->graft.as_it_is = new_faces;
    wg_graft_apply(c->exact, made, &p->graft);
    made->state.facts &= WG_HAS_PLANES | WG_UNBOUNDED;
    return made;
}

wg_store *wg_graft_changes(wg_incidences *c, int operand, wg_ids *new_faces) {
    patching p = {.found = c, .operand = operand};
    const wg_ids *changed = &c->changed[operand];
    wg_class_loops loops = {0};
    for (size_t i = 0; i < changed->count; i++)
        cut_out(&p, changed->at[i] / 2);
    for (size_t i = 0; i < changed->count; i++)
        if (!wg_face_is_creased(c, changed->at[i]))
            add_planar_face(&p, changed->at[i], &loops);
    for (size_t i = 0; i < c->triangles[operand].count; i++) {
        const wg_crease_triangle *triangle = &c->triangles[operand].at[i];
        add_face(&p, triangle->corners, &(wg_id){3}, 1, triangle->plane, triangle->paint);
    }
    wg_store *made = p.unpaired ? NULL : apply(&p, new_faces);
    for (size_t i = 0; i < p.used.count; i++)
        p.used.at[i]->slot = WG_NONE;
    wg_graft_clear(&p.graft);
    wg_map_clear(&p.first_waiting);
    WG_FREE_EACH(loops.corners.at, loops.ends.at, p.used.at, p.points.at, p.corners.at, p.waiting.at);
    return made;
}
