/* Tells sharp edges from smooth ones, and gives the sheets their normals. */
#include "compound/blend/ground.h"

#include "compound/flush/flush.h"
#include "compound/shapes/direction.h"
#include "euler/base/union_find.h"
#include "euler/exact/predicates.h"
#include "euler/exact/uncertainty.h"

/* A bend is the distance between the unit normals of an edge's faces. */
static const double LEVEL_BEND = 1e-6;
static const double STEEPEST_IN_GROUP = 0.85; /* 50 degrees: a CYLINDER of six sides has corners */
enum { FLAT_AREAS = 6 };                      /* a face with this many times each neighbour's area is flat */

wg_box wg_box_of_xyz(const wg_xyz *points, size_t count, double margin) {
    wg_extent extent = WG_NO_EXTENT;
    for (size_t i = 0; i < count; i++)
        wg_extent_include(&extent, points[i]);
    return wg_box_around(extent.lo.at, extent.hi.at, margin);
}

static double bend_of(const wg_ground *g, wg_id edge) {
    return wg_xyz_apart(g->normals[wg_face_of(g->store, 2 * edge)],
                        g->normals[wg_face_of(g->store, 2 * edge + 1)]);
}

static bool is_gentle(double bend) {
    return 1 - bend * bend / 2 > WG_GENTLE_COSINE;
}

int wg_ground_fold(const wg_ground *g, wg_id edge) {
    wg_xyz turn = wg_xyz_cross(g->normals[wg_face_of(g->store, 2 * edge)],
                               g->normals[wg_face_of(g->store, 2 * edge + 1)]);
    if (bend_of(g, edge) < LEVEL_BEND)
        return 0;
    return wg_xyz_dot(turn, wg_half_direction(g, 2 * edge)) > 0 ? 1 : -1;
}

static wg_id *level_patches(const wg_ground *g) {
    wg_id *patches = wg_flat_patches(g->store);
    if (!patches)
        patches = wg_union_find_new(g->store->state.face_slots);
    WG_EACH_EDGE (e, g->store)
        if (bend_of(g, e) < LEVEL_BEND)
            wg_union_find_join(patches, wg_face_of(g->store, 2 * e), wg_face_of(g->store, 2 * e + 1));
    WG_EACH_FACE (f, g->store)
        patches[f] = wg_union_find_find(patches, f);
    return patches;
}

/* What is known of a flat patch while edges are judged. */
typedef struct {
    wg_id gentle_neighbour;
    bool in_run;     /* it has two such neighbours, so it is a facet of a curve that has no group */
    double step;     /* the largest bend to another facet of its own surface */
    double area;     /* doubled */
    double greatest; /* the largest area among its smooth neighbours */
} patch_facts;

typedef struct {
    wg_id *of;
    patch_facts *facts;
} patching;

static patch_facts *patch_beside(const wg_ground *g, const patching *p, wg_id half) {
    return &p->facts[p->of[wg_face_of(g->store, half)]];
}

static uint32_t group_beside(const wg_ground *g, wg_id half) {
    return g->store->faces[wg_face_of(g->store, half)].paint.group;
}

static void find_runs(const wg_ground *g, const patching *p) {
    for (wg_id h = 0; h < 2 * g->store->state.edge_slots; h++) {
        if (!wg_edge_lives(g->store, wg_edge_of(h)) || group_beside(g, h) || group_beside(g, wg_twin(h)))
            continue;
        patch_facts *own = patch_beside(g, p, h), *other = patch_beside(g, p, wg_twin(h));
        if (own == other || !is_gentle(bend_of(g, wg_edge_of(h))))
            continue;
        wg_id name = (wg_id)(other - p->facts) + 1;
        own->in_run |= own->gentle_neighbour && own->gentle_neighbour != name;
        own->gentle_neighbour = name;
    }
}

/* An edge is smooth within a surface, and where it bends no more than the surfaces beside it do. */
static void judge_edges(wg_ground *g, const patching *p) {
    WG_EACH_EDGE (e, g->store) {
        patch_facts *left = patch_beside(g, p, 2 * e), *right = patch_beside(g, p, 2 * e + 1);
        uint32_t group = group_beside(g, 2 * e);
        double bend = bend_of(g, e);
        if (left == right)
            continue;
        if (group != group_beside(g, 2 * e + 1) ||
            !(group ? bend < STEEPEST_IN_GROUP : is_gentle(bend) && (left->in_run || right->in_run))) {
            g->convexity[e] = wg_ground_fold(g, e);
            continue;
        }
        left->step = wg_most(left->step, bend);
        right->step = wg_most(right->step, bend);
    }
    WG_EACH_EDGE (e, g->store) {
        double step = wg_most(patch_beside(g, p, 2 * e)->step, patch_beside(g, p, 2 * e + 1)->step);
        if (g->convexity[e] && is_gentle(bend_of(g, e)) && bend_of(g, e) < 1.1 * step)
            g->convexity[e] = 0;
    }
}

static void find_flat_faces(wg_ground *g, const patching *p) {
    for (wg_id h = 0; h < 2 * g->store->state.edge_slots; h++)
        if (wg_edge_lives(g->store, wg_edge_of(h))) {
            wg_xyz normal = g->normals[wg_face_of(g->store, h)];
            wg_xyz hub = wg_half_origin(g, g->store->loops[g->store->halves[h].loop].half);
            patch_beside(g, p, h)->area +=
                wg_xyz_dot(normal, wg_xyz_normal(hub, wg_half_origin(g, h), wg_half_origin(g, wg_twin(h))));
        }
    for (wg_id h = 0; h < 2 * g->store->state.edge_slots; h++) {
        if (!wg_edge_lives(g->store, wg_edge_of(h)) || g->convexity[wg_edge_of(h)])
            continue;
        patch_facts *own = patch_beside(g, p, h), *other = patch_beside(g, p, wg_twin(h));
        if (own != other)
            own->greatest = wg_most(own->greatest, other->area);
    }
    WG_EACH_FACE (f, g->store) {
        const patch_facts *own = &p->facts[p->of[f]];
        g->flat[f] = own->step == 0 || own->area > FLAT_AREAS * own->greatest;
        g->planar[f] = g->flat[f];
    }
    WG_EACH_FACE (f, g->store)
        if (p->of[f] != f)
            g->planar[f] = g->planar[p->of[f]] = false;
}

void wg_ground_begin(wg_ground *g, const wg_store *store) {
    const wg_store_state *state = &store->state;
    *g = (wg_ground){.store = store,
                     .positions = WG_NEW_ZEROED(wg_xyz, state->vertex_slots),
                     .normals = WG_NEW_ZEROED(wg_xyz, state->face_slots),
                     .convexity = WG_NEW_ZEROED(int, state->edge_slots),
                     .flat = WG_NEW_ZEROED(bool, state->face_slots),
                     .planar = WG_NEW_ZEROED(bool, state->face_slots)};
    WG_EXACT *exact = wg_exact_new();
    WG_EACH_VERTEX (v, store) {
        wg_point_round(exact, wg_point_of(store, v), g->positions[v].at);
        g->noise = wg_most(g->noise, 0x1p-46 * wg_xyz_length(g->positions[v]));
    }
    WG_EACH_FACE (f, store) {
        WG_VECTOR normal = {0};
        WG_NUMBER offset = {0};
        if (!store->faces[f].plane)
            continue;
        wg_plane_equation(exact, store->faces[f].plane, &normal, &offset);
        g->normals[f] = wg_xyz_times(wg_direction_of(&normal), wg_outward(store, f));
        g->noise = wg_most(g->noise, 4 * wg_plane_uncertainty(store->faces[f].plane));
    }
    patching p = {level_patches(g), WG_NEW_ZEROED(patch_facts, state->face_slots)};
    find_runs(g, &p);
    judge_edges(g, &p);
    find_flat_faces(g, &p);
    WG_FREE_EACH(p.of, p.facts);
}

wg_id *wg_find_surfaces(const wg_ground *g) {
    const wg_store *store = g->store;
    wg_id *surfaces = wg_union_find_new(store->state.face_slots);
    WG_EACH_EDGE (e, store) {
        wg_id left = wg_face_of(store, 2 * e), right = wg_face_of(store, 2 * e + 1);
        if (!g->convexity[e] && g->flat[left] == g->flat[right] &&
            store->faces[left].paint.group == store->faces[right].paint.group)
            wg_union_find_join(surfaces, left, right);
    }
    WG_EACH_FACE (f, store)
        surfaces[f] = wg_union_find_find(surfaces, f);
    return surfaces;
}

static wg_xyz bisector_of(const wg_ground *g, wg_id half) {
    return wg_xyz_unit(
        wg_xyz_plus(g->normals[wg_face_of(g->store, half)], g->normals[wg_face_of(g->store, wg_twin(half))]));
}

/* Where no smooth edge ends, as in the middle of a cut facet: between the normals along its smooth edges. */
static wg_xyz leaning_within(const wg_ground *g, wg_id start) {
    wg_xyz sum = {0}, at = wg_half_origin(g, start);
    int count = 0;
    WG_EACH_HALF_OF (h, g->store, g->store->faces[wg_face_of(g->store, start)].outer) {
        if (g->convexity[wg_edge_of(h)] || bend_of(g, wg_edge_of(h)) < 1e-3)
            continue;
        wg_xyz away = wg_xyz_square_to(wg_xyz_minus(at, wg_half_origin(g, h)), wg_half_direction(g, h));
        sum = wg_xyz_step(sum, bisector_of(g, h), 1 / (wg_xyz_length(away) + g->noise));
        count++;
    }
    return count > 1 ? wg_xyz_unit(sum) : g->normals[wg_face_of(g->store, start)];
}

static wg_id turned(const wg_store *store, wg_id half) {
    return wg_twin(wg_prev(store, half));
}

/* The faces round a vertex from one sharp edge to the next share a normal. A flat one imposes its own. */
static void lean_fan(wg_ground *g, wg_id first) {
    wg_xyz sum = {0}, flat = {0};
    double steepest = 0;
    wg_id end = first;
    do {
        wg_id face = wg_face_of(g->store, end), edge = wg_edge_of(end);
        if (g->flat[face])
            flat = wg_xyz_plus(flat, g->normals[face]);
        if (!g->convexity[edge]) {
            sum = wg_xyz_step(sum, bisector_of(g, end), bend_of(g, edge));
            steepest = wg_most(steepest, bend_of(g, edge));
        }
        end = turned(g->store, end);
    } while (end != first && !g->convexity[wg_edge_of(end)]);
    wg_xyz shared = wg_xyz_unit(wg_xyz_length(flat) > 0 ? flat : sum);
    wg_id h = first;
    do {
        wg_id face = wg_face_of(g->store, h);
        if (g->flat[face])
            g->leanings[h] = g->normals[face];
        else if (steepest < 1e-3)
            g->leanings[h] = leaning_within(g, h);
        else /* a cone's apex has no one normal */
            g->leanings[h] =
                wg_xyz_apart(shared, g->normals[face]) > 2 * steepest ? g->normals[face] : shared;
        h = turned(g->store, h);
    } while (h != end);
}

static void add_facets(wg_ground *g, const bool *wanted) {
    const wg_store *store = g->store;
    WG_EXACT *exact = wg_exact_new();
    WG_TRIANGULATOR *triangulator = wg_triangulator_new(exact);
    WG_FREED wg_id *half_at = WG_NEW(wg_id, store->state.vertex_slots);
    WG_ARRAY(wg_box) boxes = {0};
    wg_triangles triangles = {0};
    wg_triangulator_judge_by(triangulator, (const double(*)[3])g->positions);
    WG_EACH_FACE (f, store) {
        if (!wanted[g->sheets[f]])
            continue;
        WG_EACH_LOOP_OF (loop, store, f) {
            if (store->loops[loop].half == WG_NONE)
                half_at[store->loops[loop].lone_vertex] = store->loops[store->faces[f].outer].half;
            WG_EACH_HALF_OF (h, store, loop)
                half_at[wg_origin(store, h)] = h;
        }
        triangles.count = 0;
        wg_triangulate_face(triangulator, store, f, &triangles);
        for (size_t i = 0; i < triangles.count; i++) {
            const wg_id *c = triangles.at[i].corner;
            WG_PUSH(g->facets, (struct wg_ground_facet){f, {half_at[c[0]], half_at[c[1]], half_at[c[2]]}});
            WG_PUSH(g->facet_sheets, g->sheets[f]);
            WG_PUSH(boxes, wg_box_of_xyz(
                               (wg_xyz[]){g->positions[c[0]], g->positions[c[1]], g->positions[c[2]]}, 3, 0));
        }
    }
    g->facet_tree = wg_bvh_new(boxes.at, boxes.count);
    WG_FREE_EACH(boxes.at, triangles.at);
}

static void find_creased_faces(wg_ground *g) {
    g->creased = WG_NEW_ZEROED(bool, g->store->state.face_slots);
    WG_EACH_EDGE (e, g->store) {
        wg_id left = wg_face_of(g->store, 2 * e), right = wg_face_of(g->store, 2 * e + 1);
        if (g->convexity[e] && g->sheets[left] == g->sheets[right])
            g->creased[left] = g->creased[right] = true;
    }
}

void wg_ground_survey(wg_ground *g, const bool *chosen) {
    const wg_store *store = g->store;
    const wg_store_state *state = &store->state;
    WG_FREED wg_box *boxes = WG_NEW(wg_box, state->edge_slots);
    WG_FREED bool *wanted = WG_NEW_ZEROED(bool, state->face_slots);
    g->sheets = wg_union_find_new(state->face_slots);
    g->alone = memset(WG_NEW(bool, state->face_slots), true, state->face_slots);
    g->leanings = WG_NEW(wg_xyz, 2 * (size_t)state->edge_slots);
    for (wg_id e = 0; e < state->edge_slots; e++) {
        boxes[e] = wg_edge_lives(store, e) ? wg_box_of_edge(store, e) : wg_box_empty();
        if (!wg_edge_lives(store, e) || g->convexity[e])
            continue;
        wg_id left = wg_face_of(store, 2 * e), right = wg_face_of(store, 2 * e + 1);
        wg_union_find_join(g->sheets, left, right);
        g->alone[left] = g->alone[right] = false;
    }
    WG_EACH_FACE (f, store) {
        g->sheets[f] = wg_union_find_find(g->sheets, f);
        g->flat[f] |= g->alone[f];
        g->planar[f] |= g->alone[f];
    }
    WG_EACH_VERTEX (v, store) {
        bool sharp = false, blended = false;
        WG_EACH_HALF_AT (h, store, v)
            if (g->convexity[wg_edge_of(h)]) {
                lean_fan(g, h);
                sharp = true;
                blended |= chosen[wg_edge_of(h)];
            }
        if (!sharp && store->vertices[v].half != WG_NONE)
            lean_fan(g, store->vertices[v].half);
        WG_EACH_HALF_AT (h, store, v)
            wanted[g->sheets[wg_face_of(store, h)]] |= blended;
    }
    find_creased_faces(g);
    g->edge_tree = wg_bvh_new(boxes, state->edge_slots);
    add_facets(g, wanted);
}

void wg_ground_clear(wg_ground *g) {
    wg_bvh_free(g->edge_tree);
    wg_bvh_free(g->facet_tree);
    WG_FREE_EACH(g->positions, g->normals, g->leanings, g->convexity, g->sheets, g->alone, g->flat, g->planar,
                 g->creased, g->facets.at, g->facet_sheets.at);
}
