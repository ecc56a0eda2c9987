/* Sweeps the sections along a chain, and finds whether the body can bear the blend. */
#include "compound/blend/plan.h"
#include "euler/spatial/locate.h"

static bool blame(wg_blend_plan *plan, wg_id half) {
    plan->culprit = wg_edge_of(half);
    return false;
}

void wg_count_steps(wg_blend_plan *plan, wg_chain *chain) {
    const wg_ground *g = plan->ground;
    double widest = 0;
    for (size_t i = 0; plan->blend->round && i <= chain->count; i++) {
        wg_id h = i < chain->count ? wg_half_of_chain(plan, chain, i)
                                   : wg_twin(wg_half_of_chain(plan, chain, i - 1));
        widest =
            wg_most(widest, wg_angle_between(g->leanings[h], g->leanings[wg_next(g->store, wg_twin(h))]));
    }
    /* The angles of a mesh are as rough as its coordinates. */
    chain->steps = (size_t)wg_most(1, ceil(widest / (2 * M_PI) * (double)plan->blend->sides - 1e-3));
}

typedef struct {
    wg_blend_plan *plan;
    wg_body *body;
    const wg_chain *chain;
    wg_skin_face model;
    wg_ids roots, rows[2];
    WG_ARRAY(wg_footing) overflows[2]; /* the middle of each span whose contact was not seen on its sheet */
    bool borne[2], advances[2];
} sweep;

static const wg_footing *footing_of(const sweep *s, wg_id point) {
    return &s->plan->skin.points.at[point].on;
}

static void note_support(sweep *s, int side, wg_xyz direction) {
    const wg_ids *row = &s->rows[side];
    const wg_footing *first = footing_of(s, row->at[0]), *last = footing_of(s, row->at[row->count - 1]);
    s->advances[side] |= wg_xyz_ahead(first->at, last->at, direction) > -s->plan->tolerance;
    for (size_t i = 0; i < row->count; i++) /* where a blend fades, its contact is the root itself */
        s->borne[side] |= !footing_of(s, row->at[i])->off && row->at[i] != s->roots.at[0] &&
                          row->at[i] != s->roots.at[s->roots.count - 1];
    if (s->borne[side])
        return;
    wg_footings crossings = {0};
    wg_drape(s->plan->ground, first, last, s->plan->size, &crossings);
    s->borne[side] = crossings.count > 0 || (!first->off && !last->off);
    free(crossings.at);
    wg_footing middle = first->off ? *first : *last;
    middle.at = wg_xyz_between(first->at, last->at, 0.5);
    WG_PUSH(s->overflows[side], middle);
}

/* Beyond a step, up or down, there is still material within half the blend's size beneath the contact. */
static bool is_borne_by_step(const sweep *s, int side) {
    for (size_t i = 0; i < s->overflows[side].count; i += s->overflows[side].count / 8 + 1)
        for (int depth = 1; depth <= 8; depth++) {
            const wg_footing *contact = &s->overflows[side].at[i];
            WG_VECTOR beneath = {0};
            int sign = 0;
            wg_vector_set_doubles(&beneath,
                                  wg_xyz_step(contact->at, contact->normal, -s->plan->size * depth / 16).at);
            if (wg_body_sign(s->plan->job, s->body, &beneath, &sign) && sign > 0)
                return true;
        }
    return false;
}

/* The roots are those from one section's to the other's. */
static void add_span(sweep *s, wg_id half, const wg_section *from, const wg_section *to) {
    wg_skin *skin = &s->plan->skin;
    wg_skin_face model = s->model;
    for (int side = 0; side < 2; side++) {
        size_t j = side ? from->points.count - 1 : 0;
        model.face = wg_face_of(skin->ground->store, half ^ (wg_id)side);
        s->rows[side].count = 0;
        wg_skin_drape(skin, from->points.at[j], to->points.at[j], model.face, &s->rows[side]);
        wg_skin_zip(skin, &skin->backs, model, side ? &s->rows[1] : &s->roots,
                    side ? &s->roots : &s->rows[0]);
        note_support(s, side, wg_half_direction(skin->ground, half));
    }
    model.face = wg_face_of(skin->ground->store, half);
    model.surface = wg_surface_of_span(s->plan, half);
    model.crooked = !s->chain->straight;
    wg_add_strip(s->plan, model, from, to, &s->rows[0], &s->rows[1]);
}

static void add_rulings(wg_blend_plan *plan, wg_id half, const wg_section *from, const wg_section *to) {
    const wg_ground *g = plan->ground;
    for (size_t j = 0; j < from->points.count; j++) {
        wg_xyz offset = wg_xyz_minus(wg_skin_at(&plan->skin, from->points.at[j]), wg_half_origin(g, half));
        bool contact = j == 0 || j + 1 == from->points.count;
        for (int end = 0; end < 2; end++) {
            wg_id *rulings = plan->skin.points.at[(end ? to : from)->points.at[j]].rulings;
            rulings[rulings[0] != WG_NONE] = (wg_id)plan->skin.rulings.count;
        }
        WG_PUSH(plan->skin.rulings,
                (wg_ruling){half, contact ? wg_face_of(g->store, half ^ (j != 0)) : WG_NONE,
                            wg_xyz_square_to(offset, wg_half_direction(g, half)), from->points.at[j]});
    }
}

/*
 * An end section may slant across several stations. So each line of points along the blend has its own range
 * of them, from `first` to before `end`, and beyond that it stays at the end section.
 */
typedef struct {
    size_t first, end;
} range;

static bool is_clear(const sweep *s, const wg_section ends[2], size_t i, size_t j, int end) {
    const wg_station *station = &s->chain->track.at[i];
    double ahead = wg_xyz_ahead(footing_of(s, ends[end].points.at[j])->at,
                                wg_arc_point(&station->rest, j, s->chain->steps).at, station->rest.along);
    return (end ? -ahead : ahead) > (station->kind == WG_AT_VERTEX ? 0.2 : 0.05) * s->plan->size;
}

static bool find_ranges(sweep *s, const wg_section ends[2], range *ranges) {
    const wg_chain *chain = s->chain;
    const wg_station *track = chain->track.at;
    for (size_t j = 0; j <= chain->steps; j++) {
        range own = {1, chain->track.count - 1};
        while (!chain->closed && own.first < own.end && !is_clear(s, ends, own.first, j, 0))
            own.first++;
        while (!chain->closed && own.first < own.end && !is_clear(s, ends, own.end - 1, j, 1))
            own.end--;
        /* One vertex alone where the ball found no place is a quirk of the facets. */
        for (size_t i = own.first - (own.first == 1); i < own.end + (own.end + 1 == chain->track.count); i++)
            if (track[i].missed > 1)
                return blame(s->plan, wg_half_of_chain(s->plan, chain, track[i].vertex + chain->count - 1));
        ranges[j] = own;
    }
    return true;
}

/* False, with nothing added, if no line of points reaches the station. */
static bool add_station(sweep *s, const wg_section ends[2], const range *ranges, size_t i, wg_section *made) {
    size_t steps = s->chain->steps, live = 0;
    const wg_rest *rest = &s->chain->track.at[i].rest;
    for (size_t j = 0; j <= steps; j++)
        live += i >= ranges[j].first && i < ranges[j].end;
    made->along = rest->along;
    for (size_t j = 0; live && j <= steps; j++)
        WG_PUSH(made->points,
                i >= ranges[j].first && i < ranges[j].end
                    ? wg_add_point(s->plan, wg_arc_point(rest, j, steps), footing_of(s, made->root)->vertex)
                    : ends[i >= ranges[j].first].points.at[j]);
    return live;
}

/* The chain's vertices, after the first section's root and before the last's unless they are the same. */
static size_t add_roots(sweep *s, const wg_section ends[2]) {
    const wg_store *store = s->plan->ground->store;
    size_t before = 0;
    WG_PUSH(s->roots, ends[0].root);
    for (size_t i = 0; i <= s->chain->count; i++) {
        wg_id vertex = i ? wg_target(store, wg_half_of_chain(s->plan, s->chain, i - 1))
                         : wg_origin(store, wg_half_of_chain(s->plan, s->chain, 0));
        if ((i > 0 && i < s->chain->count) || footing_of(s, ends[i > 0].root)->vertex != vertex) {
            WG_PUSH(s->roots, wg_skin_add_vertex(&s->plan->skin, vertex));
            before += i == 0;
        }
    }
    WG_PUSH(s->roots, ends[1].root);
    return before;
}

/* The vertex of the chain that a section stands at, and the place of its root among all the roots. */
typedef struct {
    size_t vertex, root;
} post;

static bool sweep_between(sweep *s, const wg_section ends[2]) {
    wg_blend_plan *plan = s->plan;
    const wg_chain *chain = s->chain;
    WG_FREED range *ranges = WG_NEW(range, chain->steps + 1);
    WG_FREED wg_section *sections = WG_NEW_ZEROED(wg_section, chain->track.count + 1);
    WG_FREED post *posts = WG_NEW_ZEROED(post, chain->track.count + 1);
    if (!find_ranges(s, ends, ranges))
        return false;
    size_t last = 0, before = add_roots(s, ends);
    sections[0] = ends[0];
    for (size_t i = 1; i + 1 < chain->track.count; i++) {
        post own = {chain->track.at[i].vertex, chain->track.at[i].vertex + before};
        sections[last + 1].root = s->roots.at[own.root];
        if (add_station(s, ends, ranges, i, &sections[last + 1]))
            posts[++last] = own;
    }
    sections[++last] = ends[1];
    sections[0].along = chain->closed ? chain->track.at[0].rest.along : sections[1].along;
    sections[last].along = sections[chain->closed ? 0 : last - 1].along;
    posts[last] = (post){chain->count, s->roots.count - 1};
    if (last == 1 && chain->count == 1)
        add_rulings(plan, wg_half_of_chain(plan, chain, 0), &ends[0], &ends[1]);
    wg_untie_loops(plan, sections, last + 1, chain->closed);
    const wg_ids roots = s->roots;
    for (size_t i = 0; i < last; i++) {
        size_t middle = (posts[i].vertex + posts[i + 1].vertex) / 2;
        s->roots = (wg_ids){roots.at + posts[i].root, posts[i + 1].root - posts[i].root + 1, 0};
        add_span(s, wg_half_of_chain(plan, chain, middle - (middle == chain->count)), &sections[i],
                 &sections[i + 1]);
    }
    s->roots = roots;
    for (size_t i = 1; i < last; i++)
        free(sections[i].points.at);
    return true;
}

static bool fades_at_both_ends(const sweep *s, const wg_section ends[2]) {
    return !s->chain->closed && ends[0].points.at[0] == ends[0].root && ends[1].points.at[0] == ends[1].root;
}

bool wg_add_spans(wg_blend_plan *plan, wg_body *body, wg_id index) {
    wg_chain *chain = &plan->chains.at[index];
    wg_id start = wg_half_of_chain(plan, chain, 0);
    if (chain->closed)
        wg_add_section(plan, &chain->track.at[0].rest, chain->steps, wg_origin(plan->ground->store, start),
                       WG_NONE, WG_NONE, &chain->ends[0]);
    sweep s = {plan, body, chain, .model = {.chain = index, .group = plan->first_group + index}};
    wg_section ends[2] = {chain->ends[0], {.root = chain->ends[!chain->closed].root}};
    for (size_t j = 0; j <= chain->steps; j++)
        WG_PUSH(ends[1].points,
                chain->closed ? ends[0].points.at[j] : chain->ends[1].points.at[chain->steps - j]);
    bool good = sweep_between(&s, ends);
    /* A slight crease that fades at both ends takes any size, as the ball hardly enters it. */
    s.borne[0] |= fades_at_both_ends(&s, ends);
    s.borne[1] |= fades_at_both_ends(&s, ends);
    /* A rim whose contact runs backwards all round has passed through its own axis. */
    for (int side = 0; good && side < 2; side++)
        if ((chain->closed && !s.advances[side]) || !(s.borne[side] || is_borne_by_step(&s, side)))
            good = blame(plan, start);
    WG_FREE_EACH(ends[1].points.at, s.roots.at, s.rows[0].at, s.rows[1].at, s.overflows[0].at,
                 s.overflows[1].at);
    return good;
}
