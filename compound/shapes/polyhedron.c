#include "compound/shapes/polyhedron.h"

#include "compound/shapes/rough.h"
#include "compound/shapes/settle.h"
#include "euler/measure/measure.h"
#include "euler/measure/verify.h"
#include "euler/store/assemble.h"

void wg_cycles_clear(wg_cycles *cycles) {
    free(cycles->indices.at);
    free(cycles->cycles.at);
    *cycles = (wg_cycles){0};
}

void wg_cycles_close(wg_cycles *cycles, bool ring) {
    size_t first = cycles->cycles.count ? cycles->cycles.at[cycles->cycles.count - 1].end : 0;
    WG_PUSH(cycles->cycles, (wg_cycle_span){first, cycles->indices.count, ring});
}

static int compare_points(const void *a, const void *b, void *points) {
    wg_id i = *(const wg_id *)a, j = *(const wg_id *)b;
    int order = wg_vector_compare((const wg_vector *)points + i, (const wg_vector *)points + j);
    return order ? order : (i > j) - (i < j);
}

wg_id *wg_first_equal_points(const wg_vector *points, size_t count) {
    WG_FREED wg_id *sorted = WG_NEW(wg_id, count);
    for (wg_id i = 0; i < count; i++)
        sorted[i] = i;
    qsort_r(sorted, count, sizeof *sorted, compare_points, (void *)points);
    wg_id *first = WG_NEW(wg_id, count);
    for (size_t i = 0; i < count; i++) {
        bool repeat = i > 0 && wg_vector_compare(&points[sorted[i]], &points[sorted[i - 1]]) == 0;
        first[sorted[i]] = repeat ? first[sorted[i - 1]] : sorted[i];
    }
    return first;
}

/* Drops an index that repeats the one before, and empties a cycle that is left with under three. */
static void drop_repeats(wg_cycles *c) {
    bool face_is_gone = true;
    for (wg_cycle_span *cycle = c->cycles.at; cycle && cycle < c->cycles.at + c->cycles.count; cycle++) {
        wg_id *at = c->indices.at;
        size_t end = cycle->first;
        for (size_t i = cycle->first; i < cycle->end; i++)
            if (end == cycle->first || at[i] != at[end - 1])
                at[end++] = at[i];
        if (end > cycle->first && at[end - 1] == at[cycle->first])
            end--;
        bool gone = end - cycle->first < 3 || (cycle->ring && face_is_gone);
        cycle->end = gone ? cycle->first : end;
        if (!cycle->ring)
            face_is_gone = gone;
    }
}

static void reverse(wg_cycles *c, const wg_cycle_span *cycle) {
    for (size_t i = cycle->first + 1, j = cycle->end; i + 1 < j; i++, j--) {
        wg_id held = c->indices.at[i];
        c->indices.at[i] = c->indices.at[j - 1];
        c->indices.at[j - 1] = held;
    }
}

static wg_rough place_of(const wg_vector *points, const wg_cycles *c, size_t i) {
    double at[3];
    wg_vector_to_doubles(&points[c->indices.at[i]], at);
    return wg_rough_of(at);
}

static wg_rough area_of(const wg_vector *points, const wg_cycles *c, const wg_cycle_span *cycle) {
    wg_rough area = {0}, hub = place_of(points, c, cycle->first), last = {0};
    for (size_t i = cycle->first + 1; i < cycle->end; i++) {
        wg_rough spoke = wg_rough_subtract(place_of(points, c, i), hub);
        area = wg_rough_add(area, wg_rough_cross(last, spoke));
        last = spoke;
    }
    return area;
}

static void wind_rings_against_faces(const wg_vector *points, wg_cycles *c) {
    const wg_cycle_span *face = NULL;
    for (const wg_cycle_span *cycle = c->cycles.at; cycle && cycle < c->cycles.at + c->cycles.count;
         cycle++) {
        if (!cycle->ring)
            face = cycle;
        else if (cycle->end > cycle->first &&
                 wg_rough_dot(area_of(points, c, face), area_of(points, c, cycle)) > 0)
            reverse(c, cycle);
    }
}

/* Only a guess, which saves resolving: a surface that is left inside out is no solid, and is resolved. */
static void wind_outwards(const wg_vector *points, wg_cycles *c) {
    double volume = 0;
    for (const wg_cycle_span *cycle = c->cycles.at; cycle && cycle < c->cycles.at + c->cycles.count; cycle++)
        if (cycle->end > cycle->first)
            volume +=
                wg_rough_dot(area_of(points, c, cycle),
                             wg_rough_subtract(place_of(points, c, cycle->first), place_of(points, c, 0)));
    for (size_t i = 0; i < c->cycles.count && volume < 0; i++)
        reverse(c, &c->cycles.at[i]);
}

/* One cycle's passage along an edge. */
typedef struct {
    wg_id low, high, cycle;
    bool rising;
} passage;

typedef WG_ARRAY(passage) passages;

static int compare_passages(const void *a, const void *b) {
    const passage *p = a, *q = b;
    if (p->low != q->low)
        return p->low < q->low ? -1 : 1;
    return (p->high > q->high) - (p->high < q->high);
}

static passages sorted_passages(const wg_cycles *c) {
    passages all = {0};
    WG_RESERVE(all, c->indices.count + 1);
    for (wg_id n = 0; n < c->cycles.count; n++) {
        const wg_cycle_span *cycle = &c->cycles.at[n];
        for (size_t i = cycle->first; i < cycle->end; i++) {
            wg_id a = c->indices.at[i], b = c->indices.at[i + 1 == cycle->end ? cycle->first : i + 1];
            WG_PUSH(all, (passage){a < b ? a : b, a < b ? b : a, n, a < b});
        }
    }
    qsort(all.at, all.count, sizeof *all.at, compare_passages);
    return all;
}

static size_t edge_end(const passages *all, size_t first) {
    size_t end = first + 1;
    while (end < all->count && compare_passages(&all->at[first], &all->at[end]) == 0)
        end++;
    return end;
}

/* Cycles that must turn together form a tree, in which `flipped` is relative to the parent. */
typedef struct {
    wg_id parent, size;
    bool flipped;
    int64_t votes; /* at a root: how many cycles agree with it, less those that do not */
} winding;

static wg_id find_root(const winding *w, wg_id cycle, bool *flipped) {
    for (; w[cycle].parent != cycle; cycle = w[cycle].parent)
        *flipped ^= w[cycle].flipped;
    return cycle;
}

static void tie(winding *w, wg_id a, wg_id b, bool flipped) {
    a = find_root(w, a, &flipped);
    b = find_root(w, b, &flipped);
    if (a == b)
        return;
    wg_id root = w[a].size < w[b].size ? b : a, child = root == a ? b : a;
    w[child].parent = root;
    w[child].flipped = flipped;
    w[root].size += w[child].size;
    w[root].votes += flipped ? -w[child].votes : w[child].votes;
}

/* In each shell, turns the cycles that disagree with most of the others. */
static void wind_alike(wg_cycles *c) {
    WG_FREED winding *w = WG_NEW(winding, c->cycles.count);
    for (wg_id n = 0; n < c->cycles.count; n++) {
        w[n] = (winding){.parent = n, .size = 1, .votes = 1};
        if (n > 0 && c->cycles.at[n].ring)
            tie(w, n - 1, n, false);
    }
    passages all = sorted_passages(c);
    for (size_t i = 0, end; i < all.count; i = end)
        if ((end = edge_end(&all, i)) == i + 2)
            tie(w, all.at[i].cycle, all.at[i + 1].cycle, all.at[i].rising == all.at[i + 1].rising);
    free(all.at);
    for (wg_id n = 0; n < c->cycles.count; n++) {
        bool flipped = false;
        wg_id root = find_root(w, n, &flipped);
        if (flipped != (w[root].votes < 0))
            reverse(c, &c->cycles.at[n]);
    }
}

static bool require_closed(wg_job *job, const wg_cycles *c) {
    passages all = sorted_passages(c);
    WG_FREED passage *at = all.at;
    for (size_t i = 0, end; i < all.count; i = end) {
        end = edge_end(&all, i);
        size_t rising = 0, count = end - i;
        for (size_t j = i; j < end; j++)
            rising += at[j].rising;
        if (2 * rising == count)
            continue;
        if (count % 2 == 0)
            return wg_fail(job,
                           "the faces cannot all be wound one way: see the edge from point %u to point %u",
                           at[i].low, at[i].high);
        wg_fail(job, "the surface is not closed: the edge from point %u to point %u has %zu face%s",
                at[i].low, at[i].high, count, count == 1 ? "" : "s");
        return wg_hint(job, "every edge needs a face on each side; points count from 0");
    }
    return true;
}

static bool close_surface(wg_job *job, const wg_vector *points, size_t point_count, wg_cycles *c) {
    wind_alike(c);
    if (require_closed(job, c))
        return true;
    WG_FREED wg_id *first = wg_first_equal_points(points, point_count);
    for (size_t i = 0; i < c->indices.count; i++)
        c->indices.at[i] = first[c->indices.at[i]];
    drop_repeats(c);
    if (require_closed(job, c))
        return true;
    wind_alike(c);
    return require_closed(job, c);
}

static wg_body *assemble(wg_job *job, const wg_vector *points, size_t point_count, wg_cycles *c) {
    size_t first = 0;
    while (first < c->cycles.count && c->cycles.at[first].end == c->cycles.at[first].first)
        first++;
    if (first == c->cycles.count)
        return wg_body_empty();
    wind_outwards(points, c);
    wg_builder *builder = wg_builder_new();
    for (size_t i = 0; i < point_count; i++)
        wg_builder_point(builder, &points[i]);
    for (const wg_cycle_span *cycle = c->cycles.at; cycle && cycle < c->cycles.at + c->cycles.count;
         cycle++) {
        if (cycle->end == cycle->first)
            continue;
        if (cycle->ring)
            wg_builder_ring(builder, &c->indices.at[cycle->first], cycle->end - cycle->first);
        else
            wg_builder_face(builder, &c->indices.at[cycle->first], cycle->end - cycle->first, (wg_paint){0});
    }
    return wg_assemble(job, builder, 0);
}

wg_body *wg_closed_surface(wg_job *job, const wg_vector *points, size_t point_count, wg_cycles *cycles) {
    if (cycles->indices.count == 0)
        return wg_body_empty();
    if (!wg_allow_elements(job,
                           (double)(point_count + cycles->cycles.count) + (double)cycles->indices.count / 2))
        return NULL;
    drop_repeats(cycles);
    wind_rings_against_faces(points, cycles);
    WG_BODY *surface = assemble(job, points, point_count, cycles);
    if (!surface && !wg_stop_wanted(job) && close_surface(job, points, point_count, cycles))
        surface = assemble(job, points, point_count, cycles);
    return surface ? wg_split_warped_faces(job, surface, NULL) : NULL;
}

/* Shells that lie apart are nested by parity, whichever way each is wound. Shells that cross are united. */
static wg_body *resolve_shells(wg_job *job, wg_body *surface) {
    wg_counts before, after;
    if (!wg_body_counts(job, surface, &before))
        return NULL;
    if (before.shells > 1) {
        WG_BODY *nested = wg_resolve(job, surface, WG_FILL_ODD, NULL);
        if (!nested || !wg_body_counts(job, nested, &after))
            return NULL;
        if (after.shells == before.shells && after.vertices <= before.vertices)
            return wg_body_retain(nested);
    }
    return wg_resolve(job, surface, WG_FILL_NONZERO, NULL);
}

wg_body *wg_polyhedron(wg_job *job, const wg_vector *points, size_t point_count, wg_cycles *cycles) {
    WG_BODY *surface = wg_closed_surface(job, points, point_count, cycles);
    if (!surface)
        return NULL;
    if (wg_require_solid(job, surface))
        return wg_body_retain(surface);
    return wg_stop_wanted(job) ? NULL : resolve_shells(job, surface);
}
