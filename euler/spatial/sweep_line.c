/*
 * The edges on the line lie in slots. These form both a list, which gives neighbours at once, and a treap
 * (Seidel and Aragon 1996), which finds the place of a new corner. Edges that arrive hand their slots to
 * those that leave, so at most stops neither changes its shape.
 */
#include "euler/spatial/sweep_line.h"

#include "euler/base/map.h"
#include "euler/base/sort.h"
#include "euler/spatial/morton.h"

enum { LOW, HIGH };
enum { ENOUGH_FOR_RADIX = 300 };
/* This slot has no edge. It closes the list into a circle, and its high child is the root. */
enum { HEAD };

typedef struct wg_sweep_slot {
    wg_id edge;
    wg_id parent, child[2];
    wg_id beside[2];
} slot;

void wg_sweep_line_clear(wg_sweep_line *s) {
    WG_FREE_EACH(s->edges.at, s->arriving.at, s->leaving.at, s->order.at, s->slots.at);
}

static void adopt(slot *slots, wg_id parent, int side, wg_id child) {
    slots[parent].child[side] = child;
    if (child != WG_NONE)
        slots[child].parent = parent;
}

static int side_in_parent(const slot *slots, wg_id at) {
    return slots[slots[at].parent].child[HIGH] == at;
}

static void rotate_up(slot *slots, wg_id at) {
    wg_id parent = slots[at].parent;
    int side = side_in_parent(slots, at);
    adopt(slots, slots[parent].parent, side_in_parent(slots, parent), at);
    adopt(slots, parent, side, slots[at].child[!side]);
    adopt(slots, at, !side, parent);
}

static void add_slot_above(wg_sweep_line *s, wg_id low) {
    wg_id at = (wg_id)s->slots.count, high = s->slots.at[low].beside[HIGH];
    WG_PUSH(s->slots, (slot){.child = {WG_NONE, WG_NONE}, .beside = {low, high}});
    slot *slots = s->slots.at;
    slots[low].beside[HIGH] = slots[high].beside[LOW] = at;
    if (slots[low].child[HIGH] == WG_NONE)
        adopt(slots, low, HIGH, at);
    else
        adopt(slots, high, LOW, at);
    while (slots[at].parent != HEAD && wg_mix(at) > wg_mix(slots[at].parent))
        rotate_up(slots, at);
}

static void drop_slot(slot *slots, wg_id at) {
    const wg_id *child = slots[at].child, *beside = slots[at].beside;
    while (child[LOW] != WG_NONE && child[HIGH] != WG_NONE)
        rotate_up(slots, child[wg_mix(child[HIGH]) > wg_mix(child[LOW])]);
    adopt(slots, slots[at].parent, side_in_parent(slots, at), child[child[LOW] == WG_NONE]);
    slots[beside[LOW]].beside[HIGH] = beside[HIGH];
    slots[beside[HIGH]].beside[LOW] = beside[LOW];
}

static void leave_stop(wg_sweep_line *s) {
    wg_id at = s->below == WG_NONE ? HEAD : s->edges.at[s->below].slot;
    for (size_t i = 0; i < s->leaving.count; i++) {
        if (i >= s->arriving.count)
            add_slot_above(s, at);
        at = s->slots.at[at].beside[HIGH];
        s->slots.at[at].edge = s->leaving.at[i];
        s->edges.at[s->leaving.at[i]].slot = at;
    }
    for (size_t i = s->leaving.count; i < s->arriving.count; i++)
        drop_slot(s->slots.at, s->slots.at[at].beside[HIGH]);
    s->arriving.count = s->leaving.count = 0;
}

/* +1 if p is above the edge. */
static inline int side_of(const wg_sweep_line *s, wg_id edge, const wg_point *p) {
    const wg_swept_edge *edges = s->edges.at, *it = &edges[edge];
    return s->sign *
           wg_turn_along(s->exact, s->axis, it->line, edges[it->left].start, edges[it->right].start, p);
}

static inline int side_of_stop(const wg_sweep_line *s, wg_id edge) {
    const wg_swept_edge *it = &s->edges.at[edge];
    if (wg_sweep_line_is_here(s, it->right) || (it->line && wg_known_on_plane(it->line, s->here)))
        return 0;
    return side_of(s, edge, s->here);
}

int wg_sweep_line_fan(const wg_sweep_line *s, wg_id a, wg_id b) {
    const wg_swept_edge *edges = s->edges.at, *end = &edges[edges[b].right];
    return end->rank == edges[edges[a].right].rank ? 0 : side_of(s, a, end->start);
}

/* They cross if the one that ends first ends on the other's far side. */
bool wg_sweep_line_will_cross(const wg_sweep_line *s, wg_id low, wg_id high) {
    if (low == WG_NONE || high == WG_NONE)
        return false;
    const wg_swept_edge *edges = s->edges.at, *a = &edges[edges[low].right], *b = &edges[edges[high].right];
    return a->rank < b->rank ? side_of(s, high, a->start) > 0
                             : a->rank > b->rank && side_of(s, low, b->start) < 0;
}

#define LEAVES_LOWER(s, a, b) (wg_sweep_line_fan(s, *(a), *(b)) > 0)
WG_DEFINE_SORT(sort_leaving, wg_id, const wg_sweep_line *, LEAVES_LOWER)

/* The highest slot whose edge is below the stop. */
static wg_id search(const wg_sweep_line *s) {
    const slot *slots = s->slots.at;
    wg_id low = HEAD;
    for (wg_id at = slots[HEAD].child[HIGH]; at != WG_NONE;) {
        bool is_below = side_of_stop(s, slots[at].edge) > 0;
        low = is_below ? at : low;
        at = slots[at].child[is_below];
    }
    return low;
}

/* `known` is one of them, or WG_NONE. Those that pass through are listed as leaving too. */
static void find_arriving(wg_sweep_line *s, wg_id known) {
    const slot *slots = s->slots.at;
    wg_id at = known == WG_NONE ? search(s) : slots[s->edges.at[known].slot].beside[LOW];
    int under = 1, over = -1;
    while (known != WG_NONE && at != HEAD && !(under = side_of_stop(s, slots[at].edge)))
        at = slots[at].beside[LOW];
    s->below = slots[at].edge;
    while ((at = slots[at].beside[HIGH]) != HEAD && !(over = side_of_stop(s, slots[at].edge)))
        WG_PUSH(s->arriving, slots[at].edge);
    s->above = slots[at].edge;
    s->tangled = under < 0 || over > 0;
    for (size_t i = s->arriving.count; i--;)
        if (!wg_sweep_line_is_here(s, s->edges.at[s->arriving.at[i]].right))
            WG_PUSH(s->leaving, s->arriving.at[i]);
}

void wg_sweep_line_stop_at(wg_sweep_line *s, const wg_point *point, wg_id edge) {
    leave_stop(s);
    s->here = point;
    s->rank = WG_NONE;
    s->corner_count = 0;
    find_arriving(s, edge);
    sort_leaving(s->leaving.at, s->leaving.count, s);
}

const wg_point *wg_sweep_line_ahead(const wg_sweep_line *s) {
    return s->passed < s->edges.count ? s->edges.at[s->order.at[s->passed]].start : NULL;
}

/* The two edges of each corner here: the one that leaves it, and the one before. */
static wg_id edge_here(const wg_sweep_line *s, size_t i) {
    return i % 2 ? s->edges.at[s->corners[i / 2]].prev : s->corners[i / 2];
}

bool wg_sweep_line_advance(wg_sweep_line *s) {
    if (!(s->here = wg_sweep_line_ahead(s)))
        return false;
    leave_stop(s);
    s->rank = (wg_id)s->passed;
    s->corners = s->order.at + s->passed;
    while (s->passed < s->edges.count && wg_sweep_line_is_here(s, s->order.at[s->passed]))
        s->passed++;
    s->corner_count = s->passed - s->rank;
    wg_id known = WG_NONE;
    size_t ending = 0;
    for (size_t i = 0; i < 2 * s->corner_count; i++)
        if (!wg_sweep_line_is_here(s, s->edges.at[edge_here(s, i)].left)) {
            known = edge_here(s, i);
            ending++;
        }
    find_arriving(s, known);
    s->tangled |= s->arriving.count - s->leaving.count != ending;
    for (size_t i = 0; i < 2 * s->corner_count; i++)
        if (!wg_sweep_line_is_here(s, s->edges.at[edge_here(s, i)].right))
            WG_PUSH(s->leaving, edge_here(s, i));
    sort_leaving(s->leaving.at, s->leaving.count, s);
    return true;
}

#define LIES_BEFORE(s, a, b)                                                                                 \
    (wg_sweep_line_compare(s, (s)->edges.at[*(a)].start, (s)->edges.at[*(b)].start) < 0)
static inline bool corner_before(const wg_sweep_line *s, const wg_id *a, const wg_id *b) {
    int order = wg_sweep_line_compare(s, s->edges.at[*a].start, s->edges.at[*b].start);
    return order ? order < 0 : *a < *b;
}

WG_DEFINE_SORT(sort_corners, wg_id, const wg_sweep_line *, corner_before)

/*
 * A radix sort by the doubles leaves the exact sort little more than to compare each with its neighbour.
 * Gives a step in the first coordinate that is sure to have all lesser corners before it, and no others.
 */
static double sort_roughly(const wg_sweep_line *s, wg_id *order, wg_id count) {
    double error = 0, scale = 0;
    WG_FREED uint64_t *entries = WG_NEW(uint64_t, count);
    wg_extent extent = WG_NO_EXTENT;
    for (wg_id i = 0; i < count; i++) {
        entries[i] = i;
        error = wg_most(error, wg_point_error(s->edges.at[i].start));
        wg_extent_include(&extent, wg_xyz_from(s->edges.at[i].start->approx));
    }
    for (int place = s->by_xyz ? 2 : 1; place >= 0; place--) {
        int axis = s->by_xyz ? place : (s->axis + 1 + place) % 3;
        double least = extent.lo.at[axis];
        scale = ((1 << 3 * WG_MORTON_BITS) - 2) / (extent.hi.at[axis] - least);
        if (!isnormal(scale))
            continue;
        for (wg_id i = 0; i < count; i++) {
            wg_id corner = (wg_id)entries[i];
            entries[i] = (uint64_t)(uint32_t)((s->edges.at[corner].start->approx[axis] - least) * scale)
                             << 32 |
                         corner;
        }
        wg_morton_sort(entries, count);
    }
    for (wg_id i = 0; i < count; i++)
        order[i] = (wg_id)entries[i];
    return isnormal(scale) ? 4 * (1 / scale + error) : INFINITY;
}

static void rank_corners(wg_sweep_line *s, wg_id first, wg_id end) {
    wg_swept_edge *edges = s->edges.at;
    const wg_id *order = s->order.at;
    sort_corners(s->order.at + first, end - first, s);
    for (wg_id i = first; i < end; i++)
        edges[order[i]].rank =
            i > first && !LIES_BEFORE(s, &order[i - 1], &order[i]) ? edges[order[i - 1]].rank : i;
}

void wg_sweep_line_start(wg_sweep_line *s) {
    wg_id count = (wg_id)s->edges.count;
    WG_RESERVE(s->order, count);
    wg_swept_edge *edges = s->edges.at;
    wg_id *order = s->order.at;
    for (wg_id i = 0; i < count; i++)
        order[i] = i;
    double step = count > ENOUGH_FOR_RADIX ? sort_roughly(s, order, count) : INFINITY;
    /* A run is ranked as soon as it is sorted, while the exact values of its ties are still remembered. */
    for (wg_id first = 0, end = 1, axis = s->by_xyz ? 0 : (wg_id)(s->axis + 1) % 3; first < count;
         first = end++) {
        while (end < count &&
               !(edges[order[end]].start->approx[axis] - edges[order[end - 1]].start->approx[axis] > step))
            end++;
        rank_corners(s, first, end);
    }
    for (wg_id i = 0; i < count; i++) {
        bool forwards = edges[i].rank < edges[edges[i].next].rank;
        edges[i].left = forwards ? i : edges[i].next;
        edges[i].right = forwards ? edges[i].next : i;
    }
    s->passed = s->slots.count = s->arriving.count = s->leaving.count = 0;
    s->below = WG_NONE;
    WG_PUSH(s->slots, (slot){.edge = WG_NONE, .child = {WG_NONE, WG_NONE}, .beside = {HEAD, HEAD}});
}
