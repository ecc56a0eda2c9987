/*
 * A sweep along x cuts the polygon into monotone pieces (Lee and Preparata), and each is triangulated from
 * right to left. Diagonals are then flipped (Lawson), the latest first, until the triangulation is Delaunay
 * to within a hundredth of a radian. With that leeway, the first triangles and the order of the flips decide
 * the squares of a height field, and any face that is nearly round.
 */
#include "shell/openscad/tessellate.h"

/* A diagonal or a side, by its corners, and whichever half-edge it is. */
typedef struct {
    wg_id low, high, half;
} chord;

typedef struct {
    wg_id origin, next, twin;
    bool is_queued;
} half_edge;

typedef struct {
    const wg_xyz *at;
    wg_id count;
    wg_id *next, *previous; /* of the corners that are left of the present piece */
    WG_ARRAY(chord) chords;
    WG_ARRAY(half_edge) halves;
    bool is_tangled;
} polygon;

static bool precedes(const polygon *p, wg_id a, wg_id b) {
    wg_xyz u = p->at[a], v = p->at[b];
    return u.x != v.x ? u.x < v.x : u.y != v.y ? u.y < v.y : a < b;
}

static int compare_corners(const void *a, const void *b, void *p) {
    return precedes(p, *(const wg_id *)b, *(const wg_id *)a) -
           precedes(p, *(const wg_id *)a, *(const wg_id *)b);
}

static double left_turn(const polygon *p, wg_id a, wg_id b, wg_id c) {
    return wg_xyz_normal(p->at[a], p->at[b], p->at[c]).z;
}

static void add_chord(polygon *p, wg_id a, wg_id b, wg_id half) {
    WG_PUSH(p->chords, (chord){a < b ? a : b, a < b ? b : a, half});
}

/* One that another encloses comes before it. */
static int compare_chords(const void *a, const void *b) {
    const chord *c = a, *d = b;
    return c->high != d->high ? (c->high > d->high) - (c->high < d->high)
                              : (c->low < d->low) - (c->low > d->low);
}

/* A side that the sweep line crosses, with the polygon above it, and the last corner that saw it. */
typedef struct {
    wg_id start, helper;
    bool helper_merges;
} floor_side;

typedef WG_ARRAY(floor_side) floor_sides;

static floor_side *side_below(const polygon *p, const floor_sides *sides, wg_id corner) {
    floor_side *best = NULL;
    double highest = -INFINITY;
    for (size_t i = 0; i < sides->count; i++) {
        wg_id start = sides->at[i].start, end = (start + 1) % p->count;
        wg_xyz a = p->at[start], b = p->at[end];
        double y = a.x == b.x ? a.y : a.y + (b.y - a.y) * (p->at[corner].x - a.x) / (b.x - a.x);
        if (left_turn(p, start, end, corner) > 0 && y > highest) {
            highest = y;
            best = &sides->at[i];
        }
    }
    return best;
}

static void pass_corner(polygon *p, floor_sides *sides, wg_id corner) {
    wg_id before = (corner + p->count - 1) % p->count, after = (corner + 1) % p->count;
    bool ends_floor = precedes(p, before, corner), ends_roof = precedes(p, after, corner);
    for (size_t i = 0; ends_floor && i < sides->count; i++)
        if (sides->at[i].start == before) {
            if (sides->at[i].helper_merges)
                add_chord(p, sides->at[i].helper, corner, 0);
            sides->at[i] = sides->at[--sides->count];
        }
    if (ends_floor == ends_roof ? left_turn(p, before, corner, after) < 0 : ends_roof) {
        floor_side *below = side_below(p, sides, corner);
        p->is_tangled |= !below;
        if (!below)
            return;
        if (below->helper_merges || !ends_roof)
            add_chord(p, below->helper, corner, 0);
        *below = (floor_side){below->start, corner, ends_floor};
    }
    if (!ends_roof)
        WG_PUSH(*sides, (floor_side){corner, corner, false});
}

static void find_diagonals(polygon *p, wg_id *order) {
    floor_sides sides = {0};
    for (wg_id i = 0; i < p->count; i++)
        order[i] = i;
    qsort_r(order, p->count, sizeof *order, compare_corners, p);
    for (wg_id i = 0; i < p->count && !p->is_tangled; i++)
        pass_corner(p, &sides, order[i]);
    free(sides.at);
}

static void cut_off(polygon *p, wg_id tip) {
    wg_id before = p->previous[tip], after = p->next[tip], first = (wg_id)p->halves.count;
    const wg_id corners[3] = {before, tip, after};
    for (wg_id k = 0; k < 3; k++)
        WG_PUSH(p->halves, (half_edge){corners[k], first + (k + 1) % 3, WG_NONE, false});
    p->is_tangled |= left_turn(p, before, tip, after) < 0;
    p->next[before] = after;
    p->previous[after] = before;
}

static bool is_convex(const polygon *p, wg_id tip) {
    return left_turn(p, p->previous[tip], tip, p->next[tip]) >= 0;
}

/* The sides that start at `upper` and at `lower` close in on each other. */
static void triangulate_monotone(polygon *p, const wg_id *piece, wg_id count) {
    const wg_id *next = p->next, *previous = p->previous;
    wg_id upper = piece[0];
    for (wg_id i = 0; i < count; i++) {
        p->next[piece[i]] = piece[(i + 1) % count];
        p->previous[piece[(i + 1) % count]] = piece[i];
        upper = precedes(p, upper, piece[i]) ? piece[i] : upper;
    }
    wg_id lower = previous[upper];
    while (next[upper] != lower) {
        if (precedes(p, next[upper], lower)) {
            while (next[lower] != upper &&
                   (precedes(p, next[next[lower]], next[lower]) || is_convex(p, next[lower])))
                cut_off(p, next[lower]);
            lower = previous[lower];
        } else {
            for (; next[lower] != upper && (precedes(p, previous[upper], upper) || is_convex(p, upper));
                 upper = previous[upper])
                cut_off(p, upper);
            upper = next[upper];
        }
    }
    while (next[lower] != upper)
        cut_off(p, next[lower]);
}

/* Diagonals nest like brackets, so the piece that one closes is on top of the stack. */
static void triangulate_pieces(polygon *p, wg_id *stack) {
    if (p->chords.count)
        qsort(p->chords.at, p->chords.count, sizeof *p->chords.at, compare_chords);
    wg_id height = 0;
    for (wg_id corner = 0, c = 0; corner < p->count; corner++) {
        stack[height++] = corner;
        for (; c < p->chords.count && p->chords.at[c].high == corner; c++) {
            wg_id first = height - 1;
            while (first > 0 && stack[first] > p->chords.at[c].low)
                first--;
            if ((p->is_tangled |= stack[first] != p->chords.at[c].low || height - first < 3))
                return;
            triangulate_monotone(p, stack + first, height - first);
            height = first + 1;
            stack[height++] = corner;
        }
    }
    if (!(p->is_tangled |= height < 3))
        triangulate_monotone(p, stack, height);
}

static void pair_halves(polygon *p) {
    half_edge *halves = p->halves.at;
    p->chords.count = 0;
    for (wg_id h = 0; h < p->halves.count; h++)
        add_chord(p, halves[h].origin, halves[halves[h].next].origin, h);
    qsort(p->chords.at, p->chords.count, sizeof *p->chords.at, compare_chords);
    for (const chord *c = p->chords.at + 1; c < p->chords.at + p->chords.count; c++)
        if (compare_chords(c - 1, c) == 0) {
            halves[c->half].twin = c[-1].half;
            halves[c[-1].half].twin = c->half;
        }
}

static double angle_opposite(const polygon *p, wg_id h) {
    const half_edge *halves = p->halves.at, *second = &halves[halves[h].next];
    wg_xyz apex = p->at[halves[second->next].origin];
    wg_xyz u = wg_xyz_minus(p->at[halves[h].origin], apex), v = wg_xyz_minus(p->at[second->origin], apex);
    return atan2(fabs(wg_xyz_cross(u, v).z), wg_xyz_dot(u, v));
}

static void queue(polygon *p, wg_ids *waiting, wg_id h) {
    half_edge *half = &p->halves.at[h];
    if (half->twin == WG_NONE || half->is_queued || p->halves.at[half->twin].is_queued)
        return;
    half->is_queued = true;
    WG_PUSH(*waiting, h);
}

/* No diagonal comes back once it is flipped, so the count of pairs bounds the work whatever rounding does. */
static void flip_diagonals(polygon *p, wg_ids *waiting) {
    half_edge *halves = p->halves.at;
    for (wg_id h = 0; h < p->halves.count; h++)
        queue(p, waiting, h);
    for (uint64_t left = (uint64_t)p->count * p->count; waiting->count && left;) {
        wg_id h = waiting->at[--waiting->count], twin = halves[h].twin;
        halves[h].is_queued = false;
        if (!(angle_opposite(p, h) + angle_opposite(p, twin) >= M_PI + 0.01))
            continue;
        left--;
        const wg_id rim[4] = {halves[h].next, halves[halves[h].next].next, halves[twin].next,
                              halves[halves[twin].next].next};
        for (int k = 0; k < 4; k += 2) {
            wg_id diagonal = k ? twin : h;
            halves[diagonal].origin = halves[rim[(k + 3) % 4]].origin;
            halves[diagonal].next = rim[k + 1];
            halves[rim[k + 1]].next = rim[(k + 2) % 4];
            halves[rim[(k + 2) % 4]].next = diagonal;
        }
        for (int k = 0; k < 4; k++)
            queue(p, waiting, rim[k]);
    }
}

bool wg_csg_tessellate(const wg_xyz *corners, wg_id count, wg_ids *triangles) {
    WG_FREED wg_id *room = WG_NEW(wg_id, 3 * (size_t)count);
    polygon p = {.at = corners, .count = count, .next = room + count, .previous = room + 2 * (size_t)count};
    find_diagonals(&p, room);
    if (!p.is_tangled)
        triangulate_pieces(&p, room);
    triangles->count = 0;
    if (!p.is_tangled) {
        pair_halves(&p);
        flip_diagonals(&p, triangles);
        triangles->count = 0;
    }
    for (wg_id h = 0; !p.is_tangled && h < p.halves.count; h++) {
        wg_id second = p.halves.at[h].next, third = p.halves.at[second].next;
        const wg_id corner[3] = {p.halves.at[h].origin, p.halves.at[second].origin,
                                 p.halves.at[third].origin};
        if (h < second && h < third)
            WG_APPEND(*triangles, corner, 3);
    }
    WG_FREE_EACH(p.chords.at, p.halves.at);
    return !p.is_tangled;
}
