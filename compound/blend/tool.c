/* Closes the skin into a cutter or a filler. */
#include "compound/blend/skin.h"
#include "compound/csg_tree/sets.h"
#include "euler/base/map.h"
#include "euler/store/assemble.h"
#include "euler/store/surface.h"

/* How a point of the backs is moved clear of the body. */
typedef struct {
    wg_xyz at, direction; /* a step along it gains at least 1 on each normal there */
    double height;
    wg_id cap, made; /* the latter is the builder's point, plus one */
} lift;

typedef struct {
    const wg_skin *skin;
    const wg_skin_values *values;
    const bool *wanted;
    int convexity;
    wg_exact *exact;
    wg_builder *builder;
    lift *lifts;
    wg_map rim; /* for each pair of points, how much more often the backs run from the lower to the higher */
} closing;

static wg_xyz facet_normal(const wg_skin *skin, const wg_skin_face *back, int corner) {
    const wg_footing *on = &skin->points.at[back->corners[corner]].on;
    return skin->ground->normals[on->vertex == WG_NONE ? on->face : back->face];
}

/* A surface that bends evenly rises over a chord by a quarter of what its tangents do, and a roof by half. */
static double clearance_of(const closing *c, const wg_skin_face *back) {
    double towards = 0, either = 0;
    for (int i = 0; i < 3; i++)
        for (int k = 0; k < 3; k++) {
            double rise = c->convexity * wg_xyz_ahead(wg_skin_at(c->skin, back->corners[k]),
                                                      wg_skin_at(c->skin, back->corners[i]),
                                                      facet_normal(c->skin, back, i));
            towards = wg_most(towards, rise);
            either = wg_most(either, fabs(rise));
        }
    return 0.6 * towards + 0.2 * either + 1e-3 * c->skin->size + 4 * c->skin->ground->noise;
}

/* A back that looks outward lies beyond its sheet, and is the sheet's extension over another blend. */
static bool is_lifted(const wg_skin *skin, const wg_skin_face *back) {
    if (wg_back_is_exact(skin, back))
        return false;
    wg_xyz at[3];
    bool off = false;
    for (int k = 0; k < 3; k++) {
        at[k] = wg_skin_at(skin, back->corners[k]);
        off |= skin->points.at[back->corners[k]].on.off;
    }
    return !off || wg_xyz_dot(wg_xyz_normal(at[0], at[1], at[2]), skin->ground->normals[back->face]) < 0;
}

/* The direction is found by relaxation (Kaczmarz's method), which a few rounds bring near enough. */
static void plan_lifts(const closing *c) {
    const wg_skin *skin = c->skin;
    bool any = false;
    for (int round = 0; round < 12 && (any || !round); round++)
        for (size_t i = 0; i < skin->laid.count; i++) {
            const wg_skin_face *back = &skin->laid.at[i];
            if (!c->wanted[back->chain])
                continue;
            double height = round || !is_lifted(skin, back) ? 0 : clearance_of(c, back);
            any |= height > 0;
            for (int k = 0; k < 3; k++) {
                const wg_skin_point *p = &skin->points.at[back->corners[k]];
                lift *l = &c->lifts[c->values->of[back->corners[k]]];
                wg_xyz normal = facet_normal(skin, back, k), free = normal;
                l->at = p->on.at;
                l->height = wg_most(l->height, height);
                l->cap = p->cap == WG_NONE ? l->cap : p->cap + 1;
                if (l->cap)
                    free = wg_xyz_square_to(normal, skin->ground->normals[l->cap - 1]);
                double lack = 1 - wg_xyz_dot(l->direction, normal);
                if (lack > 0)
                    l->direction =
                        wg_xyz_step(l->direction, free, lack / wg_most(wg_xyz_dot(free, normal), 0.05));
            }
        }
}

static wg_id lifted(const closing *c, wg_id point) {
    lift *l = &c->lifts[point];
    if (l->height > 0 && !l->made) {
        wg_xyz at = wg_xyz_step(l->at, l->direction, c->convexity * l->height);
        wg_point value = wg_realize_in(c->skin->ground, c->exact, c->values->pool, at, l->cap - 1);
        l->made = wg_builder_copy(c->builder, &value) + 1;
    }
    return l->made ? l->made - 1 : point;
}

/* The cutter is the skin inside out. */
static void add_polygon(const closing *c, const wg_id *corners, int count, wg_paint paint) {
    wg_id cycle[4];
    for (int i = 0; i < count; i++)
        cycle[i] = corners[c->convexity > 0 ? count - 1 - i : i];
    if (cycle[0] != cycle[1] && cycle[1] != cycle[2] && cycle[2] != cycle[0])
        wg_builder_face(c->builder, cycle, (size_t)count, paint);
}

static wg_paint colour_of(const closing *c, const wg_skin_face *face) {
    return (wg_paint){.colour = c->skin->ground->store->faces[face->face].paint.colour};
}

static void add_back(closing *c, const wg_skin_face *back) {
    bool lift_it = is_lifted(c->skin, back);
    wg_id corners[3];
    for (int k = 0; k < 3; k++) {
        wg_id from = c->values->of[back->corners[k]], to = c->values->of[back->corners[(k + 1) % 3]];
        corners[k] = lift_it ? lifted(c, from) : from;
        if (from != to && lift_it)
            wg_map_enter(&c->rim, from < to ? (uint64_t)from << 32 | to : (uint64_t)to << 32 | from)
                ->number += from < to ? 1 : UINT64_MAX;
    }
    add_polygon(c, corners, 3, colour_of(c, back));
}

/* From the rim of the lifted backs down to the fronts. */
static void add_walls(const closing *c) {
    for (size_t i = 0; i < c->rim.entries.count; i++) {
        const wg_map_entry *entry = &c->rim.entries.at[i];
        int64_t count = (int64_t)entry->number;
        wg_id from = (wg_id)(entry->key >> (count > 0 ? 32 : 0)),
              to = (wg_id)(entry->key >> (count > 0 ? 0 : 32));
        for (count = llabs(count); count > 0; count--) {
            add_polygon(c, (wg_id[]){from, to, lifted(c, to)}, 3, (wg_paint){0});
            add_polygon(c, (wg_id[]){from, lifted(c, to), lifted(c, from)}, 3, (wg_paint){0});
        }
    }
}

wg_body *wg_skin_tool(wg_job *job, const wg_skin *skin, const wg_skin_values *values, const bool *wanted,
                      int convexity) {
    WG_EXACT *exact = wg_exact_new();
    WG_FREED lift *lifts = WG_NEW_ZEROED(lift, values->points.count);
    closing c = {skin, values, wanted, convexity, exact, wg_builder_new(), lifts, .rim = {.table = {0}}};
    for (size_t i = 0; i < values->points.count; i++)
        wg_builder_copy(c.builder, &values->points.at[i]);
    plan_lifts(&c);
    for (const wg_skin_face *front = values->fronts.at; front < values->fronts.at + values->fronts.count;
         front++)
        if (wanted[front->chain])
            add_polygon(&c, front->corners, wg_corner_count(front), wg_paint_of_front(skin, values, front));
    for (size_t i = 0; i < skin->laid.count; i++)
        if (wanted[skin->laid.at[i].chain])
            add_back(&c, &skin->laid.at[i]);
    add_walls(&c);
    wg_map_clear(&c.rim);
    WG_BODY *closed = wg_assemble(job, c.builder, 0);
    return closed ? wg_self_union(job, closed, WG_FILL_POSITIVE, NULL) : NULL;
}
