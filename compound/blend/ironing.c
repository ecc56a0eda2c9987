/*
 * Irons the pleats out of crooked fronts. Sections that crowd each other, and patches in narrow corners,
 * leave a few triangles that stand on edge or lie folded over. Round each side that bends too much, every
 * flip of an edge, collapse of an edge and move of a point is tried, and that which takes away most bend is
 * made. A fold that is too large for that is faired. Nothing may take the surface further than `leeway`,
 * which grows only while sharp bends remain.
 */
#include "compound/blend/cloth.h"
#include "compound/blend/plan.h"

enum { MOST_PRESSES = 6, MOST_NEIGHBOURS = 16, STAGES = 4 };

typedef enum { FLIP, COLLAPSE, MOVE } change_kind;

typedef struct {
    change_kind kind;
    wg_id point, other; /* the ends of the edge */
    wg_xyz to;
} change;

typedef struct {
    wg_cloth cloth;
    wg_job *job;
    int stage;
    bool stopped;
    double leeway;
    wg_ids old, fresh, round; /* the triangles that a change takes and makes, and working space */
    change best;
    double gain;
    uint8_t *presses; /* at each point, in this stage */
    size_t patience;  /* the presses that are left to it */
    bool flawed;      /* the last round met a side that costs too much */
} iron;

static void take_old(iron *m, const change *c) {
    m->old.count = m->fresh.count = 0;
    WG_EACH_CORNER_AT(corner, &m->cloth, c->point) {
        if (c->kind != FLIP || wg_point_after(&m->cloth, corner, 1) == c->other ||
            wg_point_after(&m->cloth, corner, 2) == c->other)
            WG_PUSH(m->old, corner / 3);
    }
}

/* Makes the fresh triangles in place of the old. */
static void make_change(iron *m, const change *c) {
    wg_id sides[2] = {wg_side_between(&m->cloth, c->point, c->other),
                      wg_side_between(&m->cloth, c->other, c->point)};
    wg_id first = (wg_id)m->cloth.triangles.count;
    for (size_t i = 0; i < m->old.count; i++) {
        wg_cloth_triangle was = m->cloth.triangles.at[m->old.at[i]];
        m->cloth.triangles.at[m->old.at[i]].dead = true;
        for (int k = 0; k < 3 && c->kind == COLLAPSE; k++)
            was.corners[k] = was.corners[k] == c->point ? c->other : was.corners[k];
        if (c->kind == FLIP)
            wg_cloth_add(&m->cloth, was.front, wg_point_after(&m->cloth, sides[i], 2),
                         wg_point_after(&m->cloth, sides[i], 0), wg_point_after(&m->cloth, sides[!i], 2));
        else
            wg_cloth_add(&m->cloth, was.front, was.corners[0], was.corners[1], was.corners[2]);
    }
    while (first < m->cloth.triangles.count)
        WG_PUSH(m->fresh, first++);
    if (c->kind == MOVE)
        wg_cloth_point(&m->cloth, c->point)->on.at = c->to;
}

static void undo_change(iron *m, const change *c, wg_xyz was) {
    for (size_t i = 0; i < m->fresh.count; i++) {
        const wg_cloth_triangle *made = &m->cloth.triangles.at[--m->cloth.triangles.count];
        for (int k = 0; k < 3; k++)
            m->cloth.latest[made->corners[k]] = made->next[k];
    }
    for (size_t i = 0; i < m->old.count; i++)
        m->cloth.triangles.at[m->old.at[i]].dead = false;
    wg_cloth_point(&m->cloth, c->point)->on.at = was;
}

static void try_change(iron *m, change c) {
    take_old(m, &c);
    wg_xyz was = wg_skin_at(m->cloth.skin, c.point);
    wg_xyz witness = c.kind == FLIP ? wg_xyz_between(was, wg_skin_at(m->cloth.skin, c.other), 0.5) : was;
    if ((c.kind == FLIP && m->old.count != 2) ||
        (c.kind == MOVE && wg_distance_to_cloth(&m->cloth, &m->old, c.to) > m->leeway))
        return;
    double gain = wg_cost_of(&m->cloth, &m->old);
    make_change(m, &c);
    gain -= wg_cost_of(&m->cloth, &m->fresh);
    if (gain > m->gain && wg_distance_to_cloth(&m->cloth, &m->fresh, witness) <= m->leeway) {
        m->gain = gain;
        m->best = c;
    }
    undo_change(m, &c, was);
}

static bool are_joined(const iron *m, wg_id a, wg_id b) {
    return wg_side_between(&m->cloth, a, b) != WG_NONE || wg_side_between(&m->cloth, b, a) != WG_NONE;
}

static void try_flip(iron *m, wg_id a, wg_id b) {
    wg_id left = wg_side_between(&m->cloth, a, b), right = wg_side_between(&m->cloth, b, a);
    if (left == WG_NONE || right == WG_NONE ||
        (wg_cloth_point(&m->cloth, a)->creased && wg_cloth_point(&m->cloth, b)->creased))
        return;
    const wg_skin_face *own = wg_front_of(&m->cloth, left / 3), *other = wg_front_of(&m->cloth, right / 3);
    wg_id c = wg_point_after(&m->cloth, left, 2), d = wg_point_after(&m->cloth, right, 2);
    if (own->crooked && other->crooked && own->group == other->group && c != d && !are_joined(m, c, d))
        try_change(m, (change){FLIP, a, b, .to = {{0}}});
}

/* The points round this one, into `round`; and the two of those that are on a border with it, if any. */
static void find_neighbours(iron *m, wg_id point, wg_id border[2]) {
    m->round.count = 0;
    border[0] = border[1] = WG_NONE;
    WG_EACH_CORNER_AT(c, &m->cloth, point) {
        WG_PUSH(m->round, wg_point_after(&m->cloth, c, 1));
        if (wg_side_between(&m->cloth, wg_point_after(&m->cloth, c, 1), point) == WG_NONE)
            border[0] = wg_point_after(&m->cloth, c, 1);
        if (wg_side_between(&m->cloth, point, wg_point_after(&m->cloth, c, 2)) == WG_NONE)
            WG_PUSH(m->round, border[1] = wg_point_after(&m->cloth, c, 2));
    }
}

/* The surface stays a manifold if the ends share no neighbour but those across the edge. */
static void try_collapse(iron *m, wg_id point, wg_id other, size_t sides) {
    size_t shared = 0;
    for (size_t i = 0; i < m->round.count; i++)
        shared += m->round.at[i] != other && are_joined(m, m->round.at[i], other);
    if (shared == sides)
        try_change(m, (change){COLLAPSE, point, other, .to = {{0}}});
}

/* A contact stays on its facet, or on its edge. */
static void try_move(iron *m, wg_id point, wg_xyz to) {
    const wg_ground *g = m->cloth.skin->ground;
    const wg_footing *on = &wg_cloth_point(&m->cloth, point)->on;
    if (on->edge != WG_NONE) {
        wg_xyz start = wg_half_origin(g, 2 * on->edge), direction = wg_half_direction(g, 2 * on->edge);
        double distance = wg_xyz_ahead(start, to, direction);
        if (distance <= 1e-3 * m->cloth.skin->size ||
            distance >= wg_xyz_apart(start, wg_half_origin(g, 2 * on->edge + 1)) - 1e-3 * m->cloth.skin->size)
            return;
        to = wg_xyz_step(start, direction, distance);
    } else if (on->face != WG_NONE) {
        wg_footing moved = wg_find_footing(g, on, to);
        wg_snap_footing(g, &moved, m->cloth.skin->size);
        if (moved.face != on->face || moved.off || moved.edge != WG_NONE)
            return;
        to = moved.at;
    }
    try_change(m, (change){MOVE, point, point, to});
}

static void try_point(iron *m, wg_id point) {
    const wg_footing *on = &wg_cloth_point(&m->cloth, point)->on;
    wg_id border[2];
    if (m->cloth.pinned[point])
        return;
    find_neighbours(m, point, border);
    if (m->round.count > MOST_NEIGHBOURS)
        return;
    bool inner = border[0] == WG_NONE || border[1] == WG_NONE;
    wg_xyz at = on->at, pull = {0}, normal = {0};
    for (size_t i = 0; i < m->round.count; i++) {
        wg_id other = m->round.at[i];
        wg_xyz way = wg_xyz_minus(wg_skin_at(m->cloth.skin, other), at);
        double reach = wg_least(1, m->cloth.skin->size / wg_xyz_length(way));
        if (inner || ((other == border[0] || other == border[1]) &&
                      wg_common_face(m->cloth.skin->ground, &wg_cloth_point(&m->cloth, border[0])->on,
                                     &wg_cloth_point(&m->cloth, border[1])->on, WG_NONE) != WG_NONE))
            try_collapse(m, point, other, inner ? 2 : 1);
        try_move(m, point, wg_xyz_step(at, way, 0.4 * reach));
        try_move(m, point, wg_xyz_step(at, way, -0.3 * reach));
        pull = wg_xyz_step(pull, way, reach / (double)m->round.count);
    }
    WG_EACH_CORNER_AT(c, &m->cloth, point) {
        normal = wg_xyz_plus(normal, wg_cloth_normal(&m->cloth, c / 3));
    }
    normal = wg_xyz_unit(normal);
    for (double share = 1; share > 0.1; share /= 3) {
        try_move(m, point, wg_xyz_step(at, pull, share));
        try_move(m, point, wg_xyz_step(at, normal, 0.5 * share * m->leeway));
        try_move(m, point, wg_xyz_step(at, normal, -0.5 * share * m->leeway));
    }
}

static void commit(iron *m, const change *c) {
    if (c->kind == MOVE) {
        wg_cloth_point(&m->cloth, c->point)->on.at = c->to;
        return;
    }
    take_old(m, c);
    make_change(m, c);
    for (size_t i = 0; i < m->old.count; i++)
        wg_cloth_unlink(&m->cloth, m->old.at[i]);
    if (c->kind == COLLAPSE)
        wg_cloth_point(&m->cloth, c->point)->same_as = c->other;
}

static bool press(iron *m, wg_id corner) {
    wg_id beyond = wg_side_between(&m->cloth, wg_point_after(&m->cloth, corner, 1),
                                   wg_point_after(&m->cloth, corner, 0));
    wg_id quad[4] = {wg_point_after(&m->cloth, corner, 0),
                     beyond == WG_NONE ? WG_NONE : wg_point_after(&m->cloth, beyond, 2),
                     wg_point_after(&m->cloth, corner, 1), wg_point_after(&m->cloth, corner, 2)};
    double least = m->gain = 0.02 * wg_cost_of_side(&m->cloth, corner) + 1e-5;
    try_flip(m, quad[0], quad[2]);
    for (int k = 0; k < 4; k++)
        if (quad[k] != WG_NONE && quad[(k + 1) % 4] != WG_NONE)
            try_flip(m, quad[k], quad[(k + 1) % 4]);
    for (int k = 0; k < 4; k++)
        if (quad[k] != WG_NONE)
            try_point(m, quad[k]);
    if (m->gain > least)
        commit(m, &m->best);
    return m->gain > least;
}

static bool goes_on(iron *m) {
    m->stopped = m->stopped || !wg_proceed(m->job, "smoothing blends", (double)m->stage / STAGES);
    return !m->stopped;
}

/* Of the sides that cost more than this. Fresh triangles come last, and so get their turn. */
static bool press_all(iron *m, double bearable) {
    const wg_cloth *cloth = &m->cloth;
    bool changed = m->flawed = false;
    for (wg_id c = 0; c < 3 * cloth->triangles.count; c++) {
        if (cloth->triangles.at[c / 3].dead || !wg_front_of(cloth, c / 3)->crooked ||
            wg_cost_of_side(cloth, c) <= bearable)
            continue;
        uint8_t *presses = &m->presses[wg_point_after(cloth, c, 0)];
        m->flawed = true;
        if (*presses < MOST_PRESSES && m->patience && goes_on(m)) {
            m->patience--;
            bool gained = press(m, c);
            *presses += gained ? 1 : 2;
            changed |= gained;
        }
    }
    return changed;
}

static bool is_loose(const iron *m, wg_id point) {
    return !m->cloth.pinned[point] && wg_cloth_point(&m->cloth, point)->on.face == WG_NONE;
}

/* The loose points that are joined to a side, and lie within this distance of one of its ends. */
static void find_region(iron *m, wg_id corner, double reach, bool *seen) {
    const wg_cloth *cloth = &m->cloth;
    wg_id ends[2] = {wg_point_after(cloth, corner, 0), wg_point_after(cloth, corner, 1)};
    m->old.count = m->round.count = 0;
    WG_APPEND(m->old, ends, 2);
    seen[ends[0]] = seen[ends[1]] = true;
    for (size_t i = 0; i < m->old.count; i++) {
        if (is_loose(m, m->old.at[i]))
            WG_PUSH(m->round, m->old.at[i]);
        WG_EACH_CORNER_AT(c, cloth, m->old.at[i]) {
            wg_id next = wg_point_after(cloth, c, 1);
            wg_xyz at = wg_skin_at(cloth->skin, next);
            if (!seen[next] && is_loose(m, next) &&
                wg_least(wg_xyz_apart(at, wg_skin_at(cloth->skin, ends[0])),
                         wg_xyz_apart(at, wg_skin_at(cloth->skin, ends[1]))) < reach) {
                seen[next] = true;
                WG_PUSH(m->old, next);
            }
        }
    }
    for (size_t i = 0; i < m->old.count; i++)
        seen[m->old.at[i]] = false;
}

static void fair_folds(iron *m, double bearable) {
    wg_cloth *cloth = &m->cloth;
    WG_FREED bool *seen = WG_NEW_ZEROED(bool, cloth->skin->points.count);
    WG_FREED bool *tried = WG_NEW_ZEROED(bool, cloth->skin->points.count);
    for (wg_id c = 0; c < 3 * cloth->triangles.count; c++) {
        const wg_skin_face *front = wg_front_of(cloth, c / 3);
        if (cloth->triangles.at[c / 3].dead || !front->crooked || tried[wg_point_after(cloth, c, 0)])
            continue;
        double size = cloth->skin->size;
        for (double reach = 0.4; reach < 4 && wg_cost_of_side(cloth, c) > bearable && goes_on(m);
             reach *= 1.7) {
            find_region(m, c, reach * size, seen);
            wg_fair(cloth, &m->round, true, (front->in_patch ? 6 : 1) * m->leeway);
            for (size_t i = 0; reach == 0.4 && i < m->old.count; i++)
                tried[m->old.at[i]] = true;
        }
    }
}

/* A patch is planned only roughly. It gets its shape here, where it can see what it has to run into. */
static void fair_patches(iron *m, const wg_blend_plan *plan) {
    for (size_t i = 0; i < plan->patches.count && goes_on(m); i += 2) {
        m->round.count = 0;
        for (wg_id point = plan->patches.at[i]; point < plan->patches.at[i + 1]; point++)
            if (is_loose(m, point))
                WG_PUSH(m->round, point);
        wg_fair(&m->cloth, &m->round, false, INFINITY);
    }
}

bool wg_iron_fronts(wg_blend_plan *plan) {
    wg_skin *skin = &plan->skin;
    bool any = false;
    for (size_t i = 0; i < skin->fronts.count; i++)
        any |= skin->fronts.at[i].crooked;
    if (!any)
        return true;
    double bend = wg_bearable_bend(plan);
    WG_FREED uint8_t *presses = WG_NEW(uint8_t, skin->points.count);
    iron m = {.job = plan->job, .presses = presses};
    wg_cloth_begin(&m.cloth, skin, wg_cosine_of_degrees(bend));
    fair_patches(&m, plan);
    for (; !m.stopped && m.stage < STAGES; m.stage++) {
        double lack = m.cloth.cosine - wg_cosine_of_degrees(bend + (m.stage ? 8 + 3 * m.stage : 4));
        m.leeway = 0.025 * (1 << m.stage) * skin->size;
        if (m.stage)
            fair_folds(&m, lack * lack);
        memset(presses, 0, skin->points.count);
        m.patience = 200 + m.cloth.first_fresh / 50;
        for (int round = 0; round < 6 && press_all(&m, lack * lack);)
            round++;
        if (!m.flawed)
            break;
    }
    wg_cloth_end(&m.cloth);
    WG_FREE_EACH(m.old.at, m.fresh.at, m.round.at);
    return !m.stopped;
}
