#include "compound/shapes/cycles.h"

#include "euler/base/xyz.h"

void wg_cycles_clear(wg_cycles *cycles) {
    free(cycles->indices.at);
    free(cycles->spans.at);
    *cycles = (wg_cycles){0};
}

void wg_cycles_close(wg_cycles *cycles, bool ring) {
    size_t first = cycles->spans.count ? cycles->spans.at[cycles->spans.count - 1].end : 0;
    WG_PUSH(cycles->spans, (wg_cycle_span){first, cycles->indices.count, ring});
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

void wg_cycles_drop_repeats(wg_cycles *cycles) {
    bool face_is_gone = true;
    for (wg_cycle_span *cycle = cycles->spans.at; cycle && cycle < cycles->spans.at + cycles->spans.count;
         cycle++) {
        wg_id *at = cycles->indices.at;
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

static void reverse(wg_cycles *cycles, const wg_cycle_span *cycle) {
    for (size_t i = cycle->first + 1, j = cycle->end; i + 1 < j; i++, j--) {
        wg_id held = cycles->indices.at[i];
        cycles->indices.at[i] = cycles->indices.at[j - 1];
        cycles->indices.at[j - 1] = held;
    }
}

static wg_xyz place_of(const wg_vector *points, const wg_cycles *cycles, size_t i) {
    wg_xyz place;
    wg_vector_to_doubles(&points[cycles->indices.at[i]], place.at);
    return place;
}

static wg_xyz area_of(const wg_vector *points, const wg_cycles *cycles, const wg_cycle_span *cycle) {
    wg_xyz area = {0}, hub = place_of(points, cycles, cycle->first), last = {0};
    for (size_t i = cycle->first + 1; i < cycle->end; i++) {
        wg_xyz spoke = wg_xyz_minus(place_of(points, cycles, i), hub);
        area = wg_xyz_plus(area, wg_xyz_cross(last, spoke));
        last = spoke;
    }
    return area;
}

void wg_cycles_wind_rings(const wg_vector *points, wg_cycles *cycles) {
    const wg_cycle_span *face = NULL;
    for (const wg_cycle_span *cycle = cycles->spans.at;
         cycle && cycle < cycles->spans.at + cycles->spans.count; cycle++) {
        if (!cycle->ring)
            face = cycle;
        else if (cycle->end > cycle->first &&
                 wg_xyz_dot(area_of(points, cycles, face), area_of(points, cycles, cycle)) > 0)
            reverse(cycles, cycle);
    }
}

void wg_cycles_wind_outwards(const wg_vector *points, wg_cycles *cycles) {
    double volume = 0;
    for (const wg_cycle_span *cycle = cycles->spans.at;
         cycle && cycle < cycles->spans.at + cycles->spans.count; cycle++)
        if (cycle->end > cycle->first)
            volume +=
                wg_xyz_dot(area_of(points, cycles, cycle),
                           wg_xyz_minus(place_of(points, cycles, cycle->first), place_of(points, cycles, 0)));
    for (size_t i = 0; i < cycles->spans.count && volume < 0; i++)
        reverse(cycles, &cycles->spans.at[i]);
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

static passages sorted_passages(const wg_cycles *cycles) {
    passages all = {0};
    WG_RESERVE(all, cycles->indices.count + 1);
    for (wg_id n = 0; n < cycles->spans.count; n++) {
        const wg_cycle_span *cycle = &cycles->spans.at[n];
        for (size_t i = cycle->first; i < cycle->end; i++) {
            wg_id a = cycles->indices.at[i],
                  b = cycles->indices.at[i + 1 == cycle->end ? cycle->first : i + 1];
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
static void wind_alike(wg_cycles *cycles) {
    WG_FREED winding *w = WG_NEW(winding, cycles->spans.count);
    for (wg_id n = 0; n < cycles->spans.count; n++) {
        w[n] = (winding){.parent = n, .size = 1, .votes = 1};
        if (n > 0 && cycles->spans.at[n].ring)
            tie(w, n - 1, n, false);
    }
    passages all = sorted_passages(cycles);
    for (size_t i = 0, end; i < all.count; i = end)
        if ((end = edge_end(&all, i)) == i + 2)
            tie(w, all.at[i].cycle, all.at[i + 1].cycle, all.at[i].rising == all.at[i + 1].rising);
    free(all.at);
    for (wg_id n = 0; n < cycles->spans.count; n++) {
        bool flipped = false;
        wg_id root = find_root(w, n, &flipped);
        if (flipped != (w[root].votes < 0))
            reverse(cycles, &cycles->spans.at[n]);
    }
}

static bool require_closed(wg_job *job, const wg_cycles *cycles) {
    passages all = sorted_passages(cycles);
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

bool wg_cycles_make_closed(wg_job *job, const wg_vector *points, size_t point_count, wg_cycles *cycles) {
    wind_alike(cycles);
    if (require_closed(job, cycles))
        return true;
    WG_FREED wg_id *first = wg_first_equal_points(points, point_count);
    for (size_t i = 0; i < cycles->indices.count; i++)
        cycles->indices.at[i] = first[cycles->indices.at[i]];
    wg_cycles_drop_repeats(cycles);
    if (require_closed(job, cycles))
        return true;
    wind_alike(cycles);
    return require_closed(job, cycles);
}
