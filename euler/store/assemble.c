#include "euler/store/assemble.h"

#include "euler/base/assert.h"
#include "euler/base/trim.h"
#include "euler/exact/construction.h"
#include "euler/exact/polygon.h"
#include "euler/store/builder.h"
#include "euler/store/edit.h"
#include "euler/store/structure.h"
#include "euler/store/version.h"

enum { PARALLEL_FACES = 1 << 13, FEW_CORNERS = 12 };
/* In `half_of`, it marks the corner opposite, until the two are numbered. */
#define OPPOSITE 0x80000000u

/* Corner c stands for the half that leaves it. */
typedef struct {
    wg_builder *builder;
    wg_store *store;
    const wg_point_source *source; /* NULL if the builder borrows */
    const wg_id *point_of;
    wg_id *target; /* the point that each corner leads to */
    wg_id *starts; /* point p is left by the corners leaving[starts[p]] to leaving[starts[p + 1]] */
    wg_id *leaving;
    wg_id *before;  /* the corner before each in its cycle */
    wg_id *half_of; /* WG_NONE until paired */
} assembly;

static bool check_cycles(wg_job *job, const wg_builder *builder) {
    for (size_t i = 0; i < builder->cycles.count; i++) {
        const wg_builder_cycle *c = &builder->cycles.at[i];
        if (c->count < 2 || (c->ring && i == 0))
            return wg_fail(job, "cycle %zu %s", i,
                           c->count < 2 ? "has fewer than two points" : "is a ring of no face");
        const wg_id *points = builder->corners.at + c->first;
        for (wg_id at = 0, before = c->count - 1; at < c->count; before = at++) {
            if (points[at] >= builder->in_source.count)
                return wg_fail(job, "cycle %zu names point %u, but there are only %zu", i, points[at],
                               builder->in_source.count);
            if (points[at] == points[before])
                return wg_fail(job, "cycle %zu names point %u twice in a row", i, points[at]);
        }
    }
    return wg_allow_elements(job, (double)builder->in_source.count + (double)builder->corners.count / 2 +
                                      (double)builder->cycles.count);
}

static void index_corners(assembly *a) {
    const wg_builder *builder = a->builder;
    size_t points = builder->in_source.count, corners = builder->corners.count;
    for (const wg_builder_cycle *c = builder->cycles.at; c && c < builder->cycles.at + builder->cycles.count;
         c++)
        for (wg_id at = c->first, before = c->first + c->count - 1; at < c->first + c->count; before = at++) {
            a->target[before] = a->point_of[at];
            a->before[at] = before;
            a->starts[a->point_of[at] + 2]++;
        }
    for (size_t p = 2; p < points + 2; p++)
        a->starts[p] += a->starts[p - 1];
    for (wg_id corner = 0; corner < corners; corner++)
        a->leaving[a->starts[a->point_of[corner] + 1]++] = corner;
    memset(a->half_of, 0xff, corners * sizeof(wg_id));
}

/* The first unpaired corner that runs between two points, looked for at the less crowded of them. */
static wg_id unpaired_corner(const assembly *a, wg_id from, wg_id to) {
    if (a->starts[from + 1] - a->starts[from] <= a->starts[to + 1] - a->starts[to]) {
        for (wg_id i = a->starts[from]; i < a->starts[from + 1]; i++)
            if (a->target[a->leaving[i]] == to && a->half_of[a->leaving[i]] == WG_NONE)
                return a->leaving[i];
        return WG_NONE;
    }
    for (wg_id i = a->starts[to]; i < a->starts[to + 1]; i++) {
        wg_id arriving = a->before[a->leaving[i]];
        if (a->point_of[arriving] == from && a->half_of[arriving] == WG_NONE)
            return arriving;
    }
    return WG_NONE;
}

static bool pair_corner(wg_job *job, assembly *a, wg_id corner) {
    wg_id from = a->point_of[corner], to = a->target[corner], opposite = unpaired_corner(a, to, from);
    if (opposite == WG_NONE) {
        wg_fail(job, "the surface is not closed: a cycle runs from point %u to point %u, and none runs back",
                from, to);
        return wg_hint(job, "add the missing face, or turn the cycle that runs the wrong way");
    }
    a->half_of[corner] = 2 * a->store->state.edge_slots++;
    a->half_of[opposite] = a->half_of[corner] + 1;
    return true;
}

/* Finds the opposite corners on the edges that lead from a point to higher ones, and have just two. */
static void match_corners_at(const assembly *a, wg_id point) {
    const wg_id *leaving = a->leaving + a->starts[point];
    wg_id count = a->starts[point + 1] - a->starts[point], to[FEW_CORNERS], from[FEW_CORNERS];
    if (count > FEW_CORNERS)
        return;
    for (wg_id i = 0; i < count; i++) {
        to[i] = a->target[leaving[i]];
        from[i] = a->point_of[a->before[leaving[i]]];
    }
    for (wg_id i = 0; i < count; i++) {
        if (to[i] < point)
            continue;
        wg_id out = 0, back = 0, match = 0;
        for (wg_id j = 0; j < count; j++) {
            out += to[j] == to[i];
            back += from[j] == to[i];
            match = from[j] == to[i] ? j : match;
        }
        if (out == 1 && back == 1) {
            a->half_of[leaving[i]] = OPPOSITE | a->before[leaving[match]];
            a->half_of[a->before[leaving[match]]] = OPPOSITE | leaving[i];
        }
    }
}

static bool pair_corners(wg_job *job, assembly *a) {
    const wg_builder *builder = a->builder;
    for (size_t i = 0; i < builder->early_edges.count; i += 2) {
        wg_id from = builder->early_edges.at[i], to = builder->early_edges.at[i + 1];
        wg_id corner = from < builder->in_source.count && to < builder->in_source.count
                           ? unpaired_corner(a, from, to)
                           : WG_NONE;
        if (corner == WG_NONE)
            return wg_fail(job, "no cycle runs from point %u to point %u", from, to);
        if (!pair_corner(job, a, corner))
            return false;
    }
    if (builder->early_edges.count == 0 && builder->cycles.count > PARALLEL_FACES) {
#pragma omp parallel for
        for (size_t point = 0; point < builder->in_source.count; point++)
            match_corners_at(a, (wg_id)point);
    }
    for (wg_id corner = 0; corner < builder->corners.count; corner++) {
        wg_id known = a->half_of[corner];
        if (known == WG_NONE && !pair_corner(job, a, corner))
            return false;
        if (known != WG_NONE && known & OPPOSITE) {
            a->half_of[corner] = 2 * a->store->state.edge_slots++;
            a->half_of[known ^ OPPOSITE] = a->half_of[corner] + 1;
        }
    }
    a->store->state.edge_count = a->store->state.edge_slots;
    return true;
}

/* Loop i is cycle i. */
static void link_halves(const assembly *a) {
#pragma omp parallel for if (a->builder->cycles.count > PARALLEL_FACES)
    for (size_t loop = 0; loop < a->builder->cycles.count; loop++) {
        const wg_builder_cycle *c = &a->builder->cycles.at[loop];
        for (wg_id at = c->first, end = c->first + c->count; at < end; at++)
            a->store->halves[a->half_of[at]] = (wg_half){a->half_of[at + 1 < end ? at + 1 : c->first],
                                                         a->half_of[a->before[at]], WG_NONE, (wg_id)loop};
    }
}

static void add_loops(const assembly *a) {
    wg_id face = WG_NONE;
    for (size_t i = 0; i < a->builder->cycles.count; i++) {
        const wg_builder_cycle *c = &a->builder->cycles.at[i];
        wg_id loop = wg_add_loop(a->store);
        face = c->ring ? face : wg_add_face(a->store, c->paint);
        wg_attach_loop(a->store, loop, face);
        a->store->loops[loop].half = a->half_of[c->first];
    }
}

typedef struct {
    wg_id half, index; /* one that leaves the vertex, and its point's index in the source */
} fan;

typedef WG_ARRAY(fan) fan_list;

static void add_fan(assembly *a, wg_id corner, fan_list *fans) {
    wg_id vertex = (wg_id)fans->count;
    WG_PUSH(*fans, (fan){a->half_of[corner], a->builder->in_source.at[a->point_of[corner]]});
    WG_EACH_IN_CIRCLE(h, a->half_of[corner], wg_twin(wg_prev(a->store, h))) {
        a->store->halves[h].origin = vertex;
    }
}

/* One for each vertex. */
static fan_list find_fans(assembly *a) {
    fan_list fans = {0};
    WG_RESERVE(fans, a->builder->in_source.count);
    for (wg_id p = 0; p < a->builder->in_source.count; p++)
        if (a->starts[p] < a->starts[p + 1])
            add_fan(a, a->leaving[a->starts[p]], &fans);
    for (wg_id corner = 0; corner < a->builder->corners.count; corner++)
        if (wg_origin(a->store, a->half_of[corner]) == WG_NONE)
            add_fan(a, corner, &fans);
    return fans;
}

static void write_vertices(const assembly *a, wg_exact *exact, const fan_list *fans) {
#pragma omp for
    for (size_t v = 0; v < fans->count; v++) {
        wg_vertex *vertex = &a->store->vertices[v];
        wg_id index = fans->at[v].index;
        vertex->point = a->source ? wg_source_point(a->source, index) : a->builder->points.at[index];
        if (vertex->point.error_bits)
            wg_point_refine(exact, &vertex->point);
        vertex->half = fans->at[v].half;
        vertex->lone_loop = WG_NONE;
    }
}

static bool plane_through_corners(wg_exact *exact, wg_plane *plane, const wg_basis *basis,
                                  const wg_point *const *corners, const size_t picked[3]) {
    const wg_point *at[3] = {corners[picked[0]], corners[picked[1]], corners[picked[2]]};
    uint32_t indices[3] = {(uint32_t)at[0]->given.index, (uint32_t)at[1]->given.index,
                           (uint32_t)at[2]->given.index};
    return wg_plane_init(exact, plane, basis, indices, at);
}

static void orient(wg_exact *exact, wg_face *face, const wg_point *const *corners, size_t count) {
    int axis = face->plane->axis;
    face->flipped = wg_area_sign(exact, corners, count, axis) * face->plane->approx[axis] < 0;
}

static void give_plane(wg_exact *exact, wg_face *face, wg_plane *plane, const wg_basis *basis,
                       const wg_point *const *corners, size_t count, bool convex) {
    size_t picked[3] = {0, count / 3, 2 * count / 3};
    bool at_once = count >= 3 && plane_through_corners(exact, plane, basis, corners, picked);
    if (!at_once && !(wg_spanning_corners(exact, corners, count, picked) &&
                      plane_through_corners(exact, plane, basis, corners, picked)))
        return;
    face->plane = plane;
    wg_plane_mark(plane, corners, count);
    if (!at_once || (!convex && count > 3))
        orient(exact, face, corners, count);
}

static void write_planes(const assembly *a, wg_exact *exact, const wg_basis *basis, wg_plane *planes) {
    wg_store *store = a->store;
    WG_ARRAY(const wg_point *) corners = {0};
#pragma omp for
    for (wg_id f = 0; f < store->state.face_count; f++) {
        corners.count = 0;
        WG_EACH_HALF_OF (h, store, store->faces[f].outer) {
            WG_PUSH(corners, wg_half_start(store, h));
        }
        if (a->builder->borrows) {
            store->faces[f].plane = a->builder->planes.at[f];
            if (store->faces[f].plane)
                orient(exact, &store->faces[f], corners.at, corners.count);
            continue;
        }
        give_plane(exact, &store->faces[f], &planes[f], basis, corners.at, corners.count,
                   store->state.facts & WG_CONVEX);
    }
    free(corners.at);
}

/* The geometry takes more room than all else, so what served to link the store goes first. */
static void free_scaffolding(assembly *a) {
    wg_builder *builder = a->builder;
    size_t bytes =
        builder->cycles.count * sizeof(wg_builder_cycle) + 5 * builder->corners.count * sizeof(wg_id);
    WG_FREE_EACH(a->starts, a->target, builder->corners.at, builder->cycles.at);
    builder->corners.at = NULL;
    builder->cycles.at = NULL;
    wg_much_was_freed(bytes);
}

/* A moved body holds the pool of its source, but has new planes. So many planes get a pool that can go. */
static wg_pool *pool_for_planes(const assembly *a) {
    if (!a->source || a->store->state.face_count <= PARALLEL_FACES)
        return a->builder->pool;
    wg_pool *pool = wg_pool_new();
    wg_pool_hold(pool, a->builder->pool);
    wg_store_hold(a->store, pool);
    wg_pool_release(pool);
    return pool;
}

static void add_geometry(assembly *a) {
    wg_store *store = a->store;
    fan_list fans = {0};
#pragma omp parallel sections if (a->builder->cycles.count > PARALLEL_FACES)
    {
        add_loops(a);
#pragma omp section
        fans = find_fans(a);
    }
    free_scaffolding(a);
    wg_store_reserve(store, fans.count, 0, 0, 0);
    store->state.vertex_slots = store->state.vertex_count = (wg_id)fans.count;
    wg_pool *pool = pool_for_planes(a);
    wg_basis *basis = wg_pool_alloc(pool, sizeof(wg_basis));
    *basis = (wg_basis){pool, a->source, NULL};
    wg_plane *planes = a->source ? wg_pool_alloc(pool, store->state.face_count * sizeof(wg_plane)) : NULL;
#pragma omp parallel if (store->state.face_count > PARALLEL_FACES)
    {
        WG_EXACT *exact = wg_exact_new();
        write_vertices(a, exact, &fans);
        write_planes(a, exact, basis, planes);
    }
    free(fans.at);
}

static const wg_point *kept_in(wg_pool *pool, wg_point_list *list) {
    if (!list->count)
        return NULL;
    wg_point *points = wg_resize(list->at, list->count, sizeof(wg_point));
    list->at = NULL;
    wg_pool_adopt(pool, points, free);
    return points;
}

static const wg_point_source *make_source(wg_builder *builder) {
    wg_pool *pool = builder->pool;
    wg_point_source *source = wg_pool_alloc(pool, sizeof(wg_point_source));
    *source = (wg_point_source){pool, kept_in(pool, &builder->points), kept_in(pool, &builder->directions),
                                kept_in(pool, &builder->circles), (uint32_t)builder->directions.count};
    return source;
}

static wg_store *assemble(wg_job *job, wg_builder *builder, uint32_t facts) {
    size_t points = builder->in_source.count, corners = builder->corners.count;
    wg_id *starts = WG_NEW_ZEROED(wg_id, points + 2);
    wg_id *room = WG_NEW(wg_id, 4 * corners);
    assembly a = {.builder = builder,
                  .store = wg_store_new(facts | WG_NUMBERED | WG_HAS_PLANES),
                  .source = builder->borrows ? NULL : make_source(builder),
                  .point_of = builder->corners.at,
                  .starts = starts,
                  .target = room,
                  .leaving = room + corners,
                  .before = room + 2 * corners,
                  .half_of = room + 3 * corners};
    wg_store_hold(a.store, builder->pool);
    wg_store_reserve(a.store, 0, corners / 2, builder->cycles.count, builder->cycles.count);
    index_corners(&a);
    if (!pair_corners(job, &a)) {
        free_scaffolding(&a);
        wg_store_free(a.store);
        return NULL;
    }
    link_halves(&a);
    add_geometry(&a);
    WG_ASSERT(wg_check_structure(job, a.store));
    return a.store;
}

wg_body *wg_assemble(wg_job *job, wg_builder *builder, uint32_t facts) {
    wg_store *store = check_cycles(job, builder) ? assemble(job, builder, facts) : NULL;
    wg_builder_free(builder);
    return store ? wg_body_of(wg_version_of(store)) : NULL;
}
