#include "compound/shapes/hull_faces.h"

#include "compound/shapes/direction.h"
#include "compound/shapes/hull_surfaces.h"
#include "euler/base/sort.h"
#include "euler/base/union_find.h"
#include "euler/store/assemble.h"
#include "euler/store/edit.h"
#include "euler/store/version.h"

typedef struct {
    wg_id start, count; /* in `cycles`, from its lowest vertex */
    wg_id lent;         /* the face of a body that it lies in, or WG_NONE */
    uint32_t group;
    const wg_plane *plane;
    wg_xyz normal;
} face;

typedef struct {
    wg_hull_points *set;
    const wg_hull_facets *facets;
    wg_id *degree;  /* for each point, how many sharp sides leave it; a corner has three or more */
    wg_id *vertex;  /* for each corner, its number in the builder */
    wg_id *face_of; /* for each facet with a sharp side */
    wg_ids cycles;  /* of points */
    WG_ARRAY(face) faces;
    /* The planes that no body has go through copies of their corners, in a source of the hull's own. */
    wg_pool *pool;
    wg_basis *basis;
    wg_point_source *source;
    WG_ARRAY(wg_point) copies;
    wg_id *copy_of; /* for each point, or WG_NONE */
} merging;

static wg_id copy_of(merging *m, wg_id point) {
    if (m->copy_of[point] != WG_NONE)
        return m->copy_of[point];
    wg_point copy = m->set->points.at[point];
    if (copy.kind == WG_POINT_GIVEN && copy.error_bits) {
        const wg_row *row = wg_row_new(m->pool, wg_point_homogeneous(m->set->exact, &copy));
        memset(copy.numerators, 0, sizeof copy.numerators);
        copy.kind = WG_POINT_LONG;
        copy.row = row;
    } else {
        copy = wg_point_plain(m->set->exact, m->pool, &m->set->points.at[point]);
    }
    WG_PUSH(m->copies, copy);
    m->source->points = m->copies.at;
    return m->copy_of[point] = (wg_id)m->copies.count - 1;
}

static inline bool lies_before(const wg_hull_points *set, const wg_id *a, const wg_id *b) {
    return wg_compare_points(set->exact, &set->points.at[*a], &set->points.at[*b]) < 0;
}
WG_DEFINE_SORT(sort_by_position, wg_id, const wg_hull_points *, lies_before)

/* A crossing is made plain, as it has no part in what cut it any more. */
static void add_corners(merging *m, wg_builder *builder, bool numbered) {
    for (const wg_hull_facet *f = m->facets->at; f < m->facets->at + m->facets->count; f++)
        for (int k = 0; k < 3; k++)
            if (f->sharp >> k & 1)
                m->degree[f->corner[k]]++;
    wg_ids corners = {0};
    for (wg_id i = 0; i < m->set->points.count; i++)
        if (m->degree[i] >= 3)
            WG_PUSH(corners, i);
    if (numbered)
        sort_by_position(corners.at, corners.count, m->set);
    for (size_t i = 0; i < corners.count; i++) {
        wg_point point = m->set->points.at[corners.at[i]];
        if (point.kind != WG_POINT_GIVEN)
            point = wg_source_point(m->source, copy_of(m, corners.at[i]));
        m->vertex[corners.at[i]] = wg_builder_copy(builder, &point);
    }
    free(corners.at);
}

/* Appends the corners of the face that has this sharp side, and marks its sides as walked. */
static void walk_face(merging *m, uint8_t *walked, wg_id f, int k) {
    const wg_hull_facet *facets = m->facets->at;
    while (!(walked[f] >> k & 1)) {
        walked[f] |= 1 << k;
        m->face_of[f] = (wg_id)m->faces.count;
        wg_id from = facets[f].corner[k], to = facets[f].corner[(k + 1) % 3];
        if (m->degree[from] >= 3)
            WG_PUSH(m->cycles, from);
        for (k = (k + 1) % 3; !(facets[f].sharp >> k & 1); k = wg_hull_side_from(&facets[f], to))
            f = facets[f].neighbour[k];
    }
}

static void reverse(wg_id *items, size_t count) {
    for (size_t i = 0; 2 * i + 1 < count; i++) {
        wg_id held = items[i];
        items[i] = items[count - 1 - i];
        items[count - 1 - i] = held;
    }
}

static void start_at_lowest(const merging *m, wg_id *cycle, size_t count) {
    size_t least = 0;
    for (size_t i = 1; i < count; i++)
        least = m->vertex[cycle[i]] < m->vertex[cycle[least]] ? i : least;
    reverse(cycle, least);
    reverse(cycle + least, count - least);
    reverse(cycle, count);
}

static const wg_plane *new_plane(merging *m, const wg_id *cycle, size_t count) {
    WG_FREED const wg_point **corners = WG_NEW(const wg_point *, count);
    uint32_t picked[3] = {copy_of(m, cycle[0]), copy_of(m, cycle[count / 3]),
                          copy_of(m, cycle[2 * count / 3])};
    for (size_t i = 0; i < count; i++)
        corners[i] = &m->set->points.at[cycle[i]];
    const wg_point *at = m->copies.at;
    wg_plane *plane = wg_pool_alloc(m->pool, sizeof *plane);
    wg_plane_init(m->set->exact, plane, m->basis, picked,
                  (const wg_point *[]){&at[picked[0]], &at[picked[1]], &at[picked[2]]});
    wg_plane_mark(plane, corners, count);
    return plane;
}

static face describe_face(merging *m, wg_id start) {
    wg_id *cycle = m->cycles.at + start, count = (wg_id)m->cycles.count - start;
    start_at_lowest(m, cycle, count);
    face made = {start, count, .lent = wg_hull_common_face(m->set, cycle, count)};
    const wg_store *store = m->set->origins.at[cycle[0]].store;
    if (made.lent != WG_NONE && !(store->state.facts & WG_HAS_PLANES))
        made.lent = WG_NONE;
    made.plane = made.lent == WG_NONE ? new_plane(m, cycle, count) : store->faces[made.lent].plane;
    made.normal = wg_xyz_times(wg_xyz_unit(wg_xyz_from(made.plane->approx)),
                               made.lent == WG_NONE ? 1 : wg_outward(store, made.lent));
    return made;
}

static void find_faces(merging *m) {
    WG_FREED uint8_t *walked = WG_NEW_ZEROED(uint8_t, m->facets->count);
    WG_RESERVE(m->faces, m->facets->count);
    WG_RESERVE(m->cycles, 3 * m->facets->count);
    for (wg_id f = 0; f < m->facets->count; f++)
        for (int k = 0; k < 3; k++)
            if ((m->facets->at[f].sharp & ~walked[f]) >> k & 1) {
                wg_id start = (wg_id)m->cycles.count;
                walk_face(m, walked, f, k);
                face made = describe_face(m, start);
                WG_PUSH(m->faces, made);
            }
}

/* The hull of round bodies is round too: faces that meet gently are one group. */
static void group_faces(const merging *m) {
    face *faces = m->faces.at;
    WG_FREED wg_id *groups = wg_union_find_new(m->faces.count);
    for (wg_id f = 0; f < m->facets->count; f++)
        for (int k = 0; k < 3; k++) {
            const wg_hull_facet *facet = &m->facets->at[f];
            if (!(facet->sharp >> k & 1) || facet->neighbour[k] < f)
                continue;
            wg_id a = m->face_of[f], b = m->face_of[facet->neighbour[k]];
            if (wg_xyz_dot(faces[a].normal, faces[b].normal) > WG_GENTLE_COSINE)
                wg_union_find_join(groups, a, b);
        }
    for (wg_id i = 0; i < m->faces.count; i++)
        faces[i].group = wg_union_find_find(groups, i) + 1;
}

typedef struct {
    uint64_t key; /* its lowest vertex, and the next */
    const face *face;
} ranked_face;

#define RANKS_BEFORE(unused, a, b) ((void)(unused), (a)->key < (b)->key)
WG_DEFINE_SORT(sort_faces, ranked_face, int, RANKS_BEFORE)

static void add_faces(const merging *m, wg_builder *builder, bool round) {
    size_t count = m->faces.count;
    WG_FREED ranked_face *ranked = WG_NEW(ranked_face, count);
    for (size_t i = 0; i < count; i++) {
        const wg_id *cycle = m->cycles.at + m->faces.at[i].start;
        ranked[i] = (ranked_face){(uint64_t)m->vertex[cycle[0]] << 32 | m->vertex[cycle[1]], &m->faces.at[i]};
    }
    sort_faces(ranked, count, 0);
    WG_FREED uint32_t *group_numbers = WG_NEW_ZEROED(uint32_t, count + 1);
    uint32_t last_group = 0;
    for (size_t i = 0; i < count; i++) {
        const face *f = ranked[i].face;
        wg_id *cycle = m->cycles.at + f->start;
        if (f->group && !group_numbers[f->group])
            group_numbers[f->group] = ++last_group;
        wg_surface surface =
            round ? wg_hull_face_surface(m->set->origins.at, cycle, f->count, f->lent, f->normal)
                  : (wg_surface){0};
        for (size_t k = 0; k < f->count; k++)
            cycle[k] = m->vertex[cycle[k]];
        wg_builder_face(builder, cycle, f->count,
                        (wg_paint){.group = group_numbers[f->group], .surface = &surface});
        wg_builder_plane(builder, f->plane);
    }
}

static void hold_lenders(const merging *m, wg_store *store) {
    const wg_store *last = NULL;
    for (size_t i = 0; i < m->set->points.count; i++) {
        const wg_store *own = m->set->origins.at[i].store;
        if (own && own != last && m->degree[i] >= 3)
            wg_store_hold_pools_of(store, last = own);
    }
}

wg_store *wg_hull_store(wg_job *job, wg_hull_points *set, const wg_hull_facets *facets, wg_hull_style style) {
    uint32_t facts = WG_HAS_PLANES | WG_SOUND | (style.numbered ? WG_NUMBERED : 0);
    if (!facets->count)
        return wg_store_new(facts);
    WG_FREED wg_id *degree = WG_NEW_ZEROED(wg_id, set->points.count), *copies = wg_no_ids(set->points.count);
    WG_FREED wg_id *vertex = WG_NEW(wg_id, set->points.count), *face_of = WG_NEW(wg_id, facets->count);
    merging m = {set, facets, degree, vertex, face_of, .pool = wg_pool_new(), .copy_of = copies};
    *(m.source = wg_pool_alloc(m.pool, sizeof *m.source)) = (wg_point_source){.pool = m.pool};
    *(m.basis = wg_pool_alloc(m.pool, sizeof *m.basis)) = (wg_basis){.pool = m.pool, .source = m.source};
    wg_builder *builder = wg_builder_on(m.pool);
    add_corners(&m, builder, style.numbered);
    find_faces(&m);
    m.source->points = m.copies.at = wg_resize(m.copies.at, m.copies.count, sizeof(wg_point));
    wg_pool_adopt(m.pool, m.copies.at, free);
    if (style.round)
        group_faces(&m);
    add_faces(&m, builder, style.round);
    WG_FREE_EACH(m.cycles.at, m.faces.at);
    wg_pool_release(m.pool);
    WG_BODY *body = wg_assemble(job, builder, WG_SOUND | WG_CONVEX);
    wg_store *store = body ? wg_version_give_up(wg_body_version(body)) : NULL;
    if (store) {
        store->state.facts = facts | WG_CONVEX;
        hold_lenders(&m, store);
    }
    return store;
}
