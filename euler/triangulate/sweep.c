/*
 * The sweep line divides the face into monotone parts and triangulates them in the same pass, after Garey,
 * Johnson, Preparata and Tarjan (1978). Each gap between the line's edges that lies inside the face has a
 * front: the chain of corners behind which everything is triangulated. A front bulges towards its newest
 * corner, so each new corner can cut triangles off it for as long as they turn left.
 */
#include "euler/triangulate/sweep.h"

#include "euler/spatial/sweep_line.h"

/* A corner on a front. */
typedef struct {
    wg_id corner;
    wg_id lower, higher;
    wg_id diagonal; /* to the higher link */
} front_link;

typedef struct {
    int winding;
    wg_id lowest, highest, newest; /* links, where the winding is 1 */
} gap;

struct wg_triangulation_sweep {
    wg_triangulation *triangulation;
    wg_sweep_line line;
    WG_ARRAY(gap) gaps; /* above each edge */
    WG_ARRAY(front_link) links;
    bool uneven;
};

wg_triangulation_sweep *wg_triangulation_sweep_new(wg_triangulation *triangulation) {
    wg_triangulation_sweep *sweep = WG_NEW_ZEROED(wg_triangulation_sweep, 1);
    sweep->triangulation = triangulation;
    return sweep;
}

void wg_triangulation_sweep_free(wg_triangulation_sweep *sweep) {
    wg_sweep_line_clear(&sweep->line);
    WG_FREE_EACH(sweep->gaps.at, sweep->links.at, sweep);
}

static wg_id new_link(wg_triangulation_sweep *s, wg_id corner) {
    WG_PUSH(s->links, (front_link){corner, WG_NONE, WG_NONE, WG_NONE});
    return s->links.count - 1;
}

static void chain(wg_triangulation_sweep *s, wg_id lower, wg_id higher, wg_id diagonal) {
    s->links.at[lower].higher = higher;
    s->links.at[lower].diagonal = diagonal;
    s->links.at[higher].lower = lower;
}

/* Cuts a link off its front, if it makes a triangle with its neighbours. */
static bool cut_off(wg_triangulation_sweep *s, wg_id middle) {
    const front_link *links = s->links.at, *it = &links[middle];
    if (it->lower == WG_NONE || it->higher == WG_NONE)
        return false;
    const wg_id corners[3] = {links[it->higher].corner, it->corner, links[it->lower].corner};
    if (wg_triangulation_turn(s->triangulation, corners[0], corners[1], corners[2]) <= 0)
        return false;
    wg_id diagonal = wg_triangulation_new_diagonal(s->triangulation);
    wg_triangulation_add(s->triangulation, corners,
                         (wg_id[3]){it->diagonal, links[it->lower].diagonal, diagonal});
    chain(s, it->lower, it->higher, diagonal);
    return true;
}

static void extend_up(wg_triangulation_sweep *s, gap *g, wg_id corner, wg_id diagonal) {
    wg_id added = new_link(s, corner);
    chain(s, g->highest, added, diagonal);
    g->highest = g->newest = added;
    while (cut_off(s, s->links.at[added].lower)) {
    }
}

static void extend_down(wg_triangulation_sweep *s, gap *g, wg_id corner, wg_id diagonal) {
    wg_id added = new_link(s, corner);
    chain(s, added, g->lowest, diagonal);
    g->lowest = g->newest = added;
    while (cut_off(s, s->links.at[added].higher)) {
    }
}

/* A corner in the middle of a gap divides the front at its newest link. */
static void divide(wg_triangulation_sweep *s, gap *low, gap *high, wg_id corner) {
    front_link newest = s->links.at[low->newest];
    high->lowest = new_link(s, newest.corner);
    if (newest.higher == WG_NONE)
        high->highest = high->lowest;
    else
        chain(s, high->lowest, newest.higher, newest.diagonal);
    low->highest = low->newest;
    wg_id diagonal = wg_triangulation_new_diagonal(s->triangulation);
    extend_up(s, low, corner, diagonal);
    extend_down(s, high, corner, diagonal);
}

/* Both fronts end at this stop. */
static void merge(wg_triangulation_sweep *s, gap *low, const gap *high) {
    front_link shared = s->links.at[high->lowest];
    chain(s, low->highest, shared.higher, shared.diagonal);
    low->highest = high->highest;
}

/* Where several corners coincide, a triangle takes the one whose edge bounds it. */
static wg_id corner_of(const wg_triangulation_sweep *s, wg_id e) {
    const wg_swept_edge *it = &s->line.edges.at[e];
    return wg_sweep_line_is_here(&s->line, it->right)  ? it->right
           : wg_sweep_line_is_here(&s->line, it->left) ? it->left
                                                       : s->line.corners[0];
}

/* Takes the fronts up to this stop. `high` becomes the gap above it, as `low` is the gap below. */
static bool close_gaps(wg_triangulation_sweep *s, gap *low, gap *high) {
    const wg_id *arriving = s->line.arriving.at;
    size_t count = s->line.arriving.count;
    if (count == 0) {
        *high = *low;
        if (low->winding == 1)
            divide(s, low, high,
                   s->line.leaving.count ? corner_of(s, s->line.leaving.at[0]) : s->line.corners[0]);
        return true;
    }
    if (low->winding == 1)
        extend_up(s, low, corner_of(s, arriving[0]), WG_NONE);
    for (size_t i = 0; i + 1 < count; i++) {
        gap *between = &s->gaps.at[arriving[i]];
        if (between->winding != 1)
            continue;
        extend_up(s, between, corner_of(s, arriving[i]), WG_NONE);
        if (s->links.at[between->highest].lower != between->lowest)
            return false;
    }
    *high = s->gaps.at[arriving[count - 1]];
    if (high->winding == 1)
        extend_down(s, high, corner_of(s, arriving[count - 1]), WG_NONE);
    return true;
}

/* Edges that coincide are so ordered that the gap between them is never inside. */
static int compare_leaving(const void *first, const void *second, void *line) {
    wg_id a = *(const wg_id *)first, b = *(const wg_id *)second;
    int turn = wg_sweep_line_fan(line, a, b),
        steps = wg_sweep_line_heading(line, a) - wg_sweep_line_heading(line, b);
    return turn ? -turn : steps ? steps : (a > b) - (a < b);
}

static bool open_gaps(wg_triangulation_sweep *s, gap *low, const gap *high) {
    const wg_id *leaving = s->line.leaving.at;
    size_t count = s->line.leaving.count;
    int winding = low->winding;
    for (size_t i = 0; i < count; i++) {
        winding += wg_sweep_line_heading(&s->line, leaving[i]);
        gap *above = &s->gaps.at[leaving[i]];
        *above = i + 1 < count ? (gap){.winding = winding} : *high;
        if (i + 1 == count || winding == 0)
            continue;
        if (winding == 1)
            above->lowest = above->highest = above->newest = new_link(s, corner_of(s, leaving[i]));
        else if (wg_sweep_line_fan(&s->line, leaving[i], leaving[i + 1]) == 0)
            s->uneven = true;
        else
            return false;
    }
    if (winding != high->winding)
        return false;
    if (count == 0 && winding == 1)
        merge(s, low, high);
    return true;
}

/* Whether an edge passes through the stop, or one of no length lies there. */
static bool is_uneven_here(const wg_sweep_line *line) {
    size_t ends = 2 * line->corner_count;
    for (size_t i = 0; i < line->arriving.count; i++)
        if (!wg_sweep_line_is_here(line, line->edges.at[line->arriving.at[i]].right))
            return true;
    for (size_t i = 0; i < line->corner_count; i++)
        ends -= line->edges.at[line->corners[i]].next == line->corners[i] ? 2 : 0;
    return line->arriving.count + line->leaving.count != ends;
}

bool wg_triangulation_sweep_run(wg_triangulation_sweep *s, bool *uneven) {
    wg_triangulation *triangulation = s->triangulation;
    wg_sweep_line *line = &s->line;
    wg_triangulation_restart(triangulation);
    line->exact = triangulation->exact;
    line->axis = triangulation->axis;
    line->sign = triangulation->sign;
    line->edges.count = s->links.count = 0;
    /* Arrays that grow by doubling would leave as much again in holes. */
    size_t count = triangulation->corners.count;
    WG_RESERVE(line->edges, count);
    WG_RESERVE(s->links, 3 * count);
    WG_RESERVE(triangulation->sides, 5 * count);
    WG_RESERVE(triangulation->diagonals, 2 * count);
    for (size_t i = 0; i < count; i++) {
        const wg_triangulation_corner *corner = &triangulation->corners.at[i];
        WG_PUSH(line->edges,
                (wg_swept_edge){.start = corner->point, .next = corner->next, .prev = corner->prev});
    }
    WG_RESERVE(s->gaps, line->edges.count);
    s->uneven = false;
    for (wg_sweep_line_start(line); wg_sweep_line_advance(line);) {
        if (line->leaving.count > 1)
            qsort_r(line->leaving.at, line->leaving.count, sizeof(wg_id), compare_leaving, line);
        gap outside = {0}, *low = line->below == WG_NONE ? &outside : &s->gaps.at[line->below], high = {0};
        if (line->tangled || !close_gaps(s, low, &high) || !open_gaps(s, low, &high))
            return false;
        s->uneven |= is_uneven_here(line);
    }
    *uneven = s->uneven;
    return true;
}
