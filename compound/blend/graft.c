/*
 * Sews the fronts straight into the body, whose faces are trimmed at their borders. No back is made, so
 * nothing has to cancel. It needs each step of a border to lie in the plane of one face.
 *
 *     o----o====o----o      The borders' points cut the body's edges into pieces. A piece has a weight: 1 if
 *     |    :    :    |      it stays, and 0 if it goes, as those of a blended edge do. Round a face, the
 *     o....o    o....o      weight changes wherever a border comes or leaves. So it spreads from the blended
 *     :              :      edges to all the rest, with no test of position.
 *
 * Borders may still cross each other, as fronts may. A self-union sorts that out.
 */
#include "compound/blend/skin.h"
#include "compound/csg_tree/sets.h"
#include "euler/base/map.h"
#include "euler/base/sort.h"
#include "euler/exact/plane.h"
#include "euler/exact/predicates.h"
#include "euler/store/assemble.h"

/* A node is a vertex of the body, or else a value of the skin, counted on from those. */
typedef struct {
    wg_id face, from, to;
} side;

typedef struct {
    side which;
    int count; /* of the times that it is run along, less those against */
} side_count;

typedef struct {
    WG_ARRAY(side_count) all;
    wg_table table;
} side_counts;

typedef struct {
    wg_id edge, node;
    double distance; /* from the edge's start */
} cut;

enum { UNKNOWN = INT32_MIN, MOST_LAYERS = 4 };

typedef struct {
    const wg_skin *skin;
    const wg_skin_values *values;
    const wg_store *store;
    wg_id *nodes; /* of each value */
    WG_ARRAY(side) sides;
    WG_ARRAY(cut) cuts;
    wg_id *first_cut; /* of each edge; its pieces start at that plus its own number */
    int *weights;
    wg_map arrivals; /* by face and node: how many more borders come than leave */
    wg_exact *exact;
    wg_builder *builder;
    wg_basis *basis;
} graft;

static uint64_t pair_key(wg_id a, wg_id b) {
    return (uint64_t)a << 32 | b;
}

static const wg_skin_point *point_of(const graft *g, wg_id value) {
    return &g->skin->points.at[g->values->firsts.at[value]];
}

static wg_xyz position_of(const graft *g, wg_id node) {
    wg_id vertices = g->store->state.vertex_slots;
    return node < vertices ? g->skin->ground->positions[node] : point_of(g, node - vertices)->on.at;
}

static bool cut_precedes(int unused, const cut *a, const cut *b) {
    (void)unused;
    return a->edge != b->edge ? a->edge < b->edge : a->distance < b->distance;
}

WG_DEFINE_SORT(sort_cuts, cut, int, cut_precedes)

static bool side_precedes(int unused, const side *a, const side *b) {
    (void)unused;
    return a->face != b->face ? a->face < b->face : pair_key(a->from, a->to) < pair_key(b->from, b->to);
}

WG_DEFINE_SORT(sort_sides, side, int, side_precedes)

/* By sheet, and the lower node first. */
static void count_side(side_counts *counts, wg_id sheet, wg_id from, wg_id to) {
    side wanted = {sheet, from < to ? from : to, from < to ? to : from};
    uint32_t hash = (uint32_t)wg_mix(pair_key(wanted.from, wanted.to));
    int way = (from < to) - (from > to);
    WG_EACH_MATCH (id, &counts->table, hash)
        if (memcmp(&counts->all.at[id].which, &wanted, sizeof wanted) == 0) {
            counts->all.at[id].count += way;
            return;
        }
    wg_table_add(&counts->table, hash, counts->all.count);
    WG_PUSH(counts->all, (side_count){wanted, way});
}

static wg_footing footing_of(const graft *g, wg_id node) {
    wg_id vertices = g->store->state.vertex_slots;
    if (node >= vertices)
        return point_of(g, node - vertices)->on;
    wg_footing on = wg_footing_at(g->skin->ground, g->store->vertices[node].half);
    on.vertex = node;
    return on;
}

static bool add_border(graft *g, side_count net, bool *seen) {
    const wg_ground *ground = g->skin->ground;
    wg_id from = net.count > 0 ? net.which.from : net.which.to, to = net.which.from + net.which.to - from;
    wg_footing start = footing_of(g, from), end = footing_of(g, to);
    side border = {wg_common_face(ground, &start, &end, net.which.face), from, to};
    for (int i = 0; i < abs(net.count); i++) {
        WG_PUSH(g->sides, border);
        wg_map_enter(&g->arrivals, pair_key(border.face, from))->number--;
        wg_map_enter(&g->arrivals, pair_key(border.face, to))->number++;
    }
    if (!seen[from] && start.edge != WG_NONE && start.vertex == WG_NONE)
        WG_PUSH(g->cuts, (cut){start.edge, from,
                               wg_xyz_ahead(wg_half_origin(ground, 2 * start.edge), start.at,
                                            wg_half_direction(ground, 2 * start.edge))});
    seen[from] = true;
    return border.face != WG_NONE;
}

/* They are the outline of each sheet's backs, less the blended edges. */
static bool find_borders(graft *g, const bool *chosen) {
    const wg_id *sheets = g->skin->ground->sheets, *values = g->values->of;
    WG_FREED bool *seen = WG_NEW_ZEROED(bool, g->store->state.vertex_slots + g->values->points.count);
    side_counts counts = {0};
    for (size_t i = 0; i < 3 * g->skin->backs.count; i++) {
        const wg_skin_face *back = &g->skin->backs.at[i / 3];
        count_side(&counts, sheets[back->face], g->nodes[values[back->corners[(i + 1) % 3]]],
                   g->nodes[values[back->corners[(i + 2) % 3]]]);
    }
    for (wg_id h = 0; h < 2 * g->store->state.edge_slots; h++)
        if (chosen[wg_edge_of(h)])
            count_side(&counts, sheets[wg_face_of(g->store, h)], wg_origin(g->store, h),
                       wg_target(g->store, h));
    bool good = true;
    for (size_t i = 0; good && i < counts.all.count; i++)
        good = !counts.all.at[i].count || add_border(g, counts.all.at[i], seen);
    WG_FREE_EACH(counts.all.at, counts.table.slots);
    return good;
}

static void cut_edges(graft *g) {
    wg_id edges = g->store->state.edge_slots;
    sort_cuts(g->cuts.at, g->cuts.count, 0);
    g->first_cut = WG_NEW(wg_id, edges + 1);
    for (wg_id e = 0, i = 0; e <= edges; e++) {
        g->first_cut[e] = i;
        while (i < g->cuts.count && g->cuts.at[i].edge == e)
            i++;
    }
    g->weights = WG_NEW(int, edges + g->cuts.count);
    for (size_t i = 0; i < edges + g->cuts.count; i++)
        g->weights[i] = UNKNOWN;
}

static wg_id piece_count(const graft *g, wg_id half) {
    return g->first_cut[wg_edge_of(half) + 1] - g->first_cut[wg_edge_of(half)] + 1;
}

/* Pieces are counted the way that the half runs. */
static int *weight_of(const graft *g, wg_id half, wg_id piece) {
    wg_id edge = wg_edge_of(half);
    return &g->weights[edge + g->first_cut[edge] + (half % 2 ? piece_count(g, half) - 1 - piece : piece)];
}

static wg_id piece_start(const graft *g, wg_id half, wg_id piece) {
    wg_id count = piece_count(g, half);
    if (piece == 0 || piece == count)
        return wg_origin(g->store, piece ? wg_twin(half) : half);
    return g->cuts.at[g->first_cut[wg_edge_of(half)] + (half % 2 ? count - 1 - piece : piece - 1)].node;
}

/* Once round the loop from a half whose first piece is weighed. False if that contradicts another loop. */
static bool weigh_loop(graft *g, wg_id first, wg_ids *waiting) {
    wg_id face = wg_face_of(g->store, first);
    int weight = *weight_of(g, first, 0);
    WG_EACH_IN_CIRCLE(h, first, wg_next(g->store, h)) {
        for (wg_id piece = 0; piece < piece_count(g, h); piece++) {
            int *own = weight_of(g, h, piece);
            if (*own != UNKNOWN && *own != weight)
                return false;
            *own = weight;
            uint64_t key = pair_key(face, piece_start(g, h, piece + 1));
            if (wg_map_find(&g->arrivals, key)) {
                wg_map_entry *entry = wg_map_enter(&g->arrivals, key);
                weight += (int)(int64_t)entry->number;
                entry->number = 0;
            }
        }
        WG_PUSH(*waiting, wg_twin(h));
    }
    return true;
}

/*
 * A blended piece goes twice where blends overlap, and stays where its own has faded to nothing. So of those
 * that hang together, it is the commonest weight that is taken for 0.
 */
static bool weigh_from(graft *g, wg_id edge, const bool *chosen, bool *done) {
    wg_ids reached = {0};
    bool good = true;
    size_t counts[2 * MOST_LAYERS + 1] = {0};
    int commonest = 0;
    *weight_of(g, 2 * edge, 0) = 0;
    WG_PUSH(reached, 2 * edge);
    for (size_t i = 0; good && i < reached.count; i++) {
        wg_id half = reached.at[i], loop = g->store->halves[half].loop;
        good = done[loop] || weigh_loop(g, half, &reached);
        done[loop] = true;
        for (wg_id piece = 0; good && chosen[wg_edge_of(half)] && piece < piece_count(g, half); piece++)
            if (abs(*weight_of(g, half, piece)) <= MOST_LAYERS)
                counts[MOST_LAYERS + *weight_of(g, half, piece)]++;
    }
    for (int weight = -MOST_LAYERS; weight <= MOST_LAYERS; weight++)
        commonest = counts[MOST_LAYERS + weight] >= counts[MOST_LAYERS + commonest] ? weight : commonest;
    for (size_t i = 1; good && commonest && i < reached.count; i++)
        for (wg_id piece = 0; reached.at[i] % 2 && piece < piece_count(g, reached.at[i]); piece++)
            *weight_of(g, reached.at[i], piece) -= commonest;
    free(reached.at);
    return good;
}

static bool weigh_pieces(graft *g, const bool *chosen) {
    WG_FREED bool *done = WG_NEW_ZEROED(bool, g->store->state.loop_slots);
    WG_EACH_EDGE (e, g->store)
        if (chosen[e] && *weight_of(g, 2 * e, 0) == UNKNOWN && !weigh_from(g, e, chosen, done))
            return false;
    return true;
}

static void add_pieces(graft *g) {
    for (wg_id h = 0; h < 2 * g->store->state.edge_slots; h++)
        for (wg_id piece = 0; wg_edge_lives(g->store, wg_edge_of(h)) && piece < piece_count(g, h); piece++) {
            int weight = *weight_of(g, h, piece) == UNKNOWN ? 1 : *weight_of(g, h, piece);
            wg_id from = piece_start(g, h, piece + (weight < 0)),
                  to = piece_start(g, h, piece + (weight > 0));
            for (weight = abs(weight); weight > 0; weight--)
                WG_PUSH(g->sides, (side){wg_face_of(g->store, h), from, to});
        }
}

static const wg_point *node_point(const graft *g, wg_id node) {
    wg_id vertices = g->store->state.vertex_slots;
    return node < vertices ? wg_point_of(g->store, node) : &g->values->points.at[node - vertices];
}

/* The first unused side that is not before this one; or NULL if that starts elsewhere. */
static side *find_side(side *sides, const bool *used, size_t count, side wanted) {
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = (low + high) / 2;
        *(side_precedes(0, &sides[middle], &wanted) ? &low : &high) =
            middle + side_precedes(0, &sides[middle], &wanted);
    }
    while (low < count && used[low])
        low++;
    return low < count && sides[low].from == wanted.from ? &sides[low] : NULL;
}

typedef struct {
    wg_id first, count;
    double area;
} cycle;

typedef struct {
    wg_ids nodes;
    WG_ARRAY(cycle) all;
} cycles;

/* Opposite sides cancel. False if the rest do not close. */
static bool trace_cycles(const graft *g, side *sides, bool *used, size_t count, cycles *found) {
    wg_id face = sides[0].face;
    for (size_t i = 0; i < count; i++) {
        side *back = used[i] ? NULL : find_side(sides, used, count, (side){face, sides[i].to, sides[i].from});
        if (back && back->to == sides[i].from)
            used[i] = used[back - sides] = true;
    }
    for (size_t i = 0; i < count; i++) {
        if (used[i])
            continue;
        cycle made = {.first = (wg_id)found->nodes.count};
        for (side *s = &sides[i];; s = find_side(sides, used, count, (side){face, s->to, 0})) {
            if (!s)
                return false;
            used[s - sides] = true;
            WG_PUSH(found->nodes, s->from);
            made.count++;
            made.area += wg_xyz_dot(
                g->skin->ground->normals[face],
                wg_xyz_normal(position_of(g, sides[i].from), position_of(g, s->from), position_of(g, s->to)));
            if (s->to == sides[i].from)
                break;
        }
        WG_PUSH(found->all, made);
    }
    return true;
}

static void add_outline(const graft *g, wg_id face, const wg_id *nodes, size_t count) {
    const wg_face *old = &g->store->faces[face];
    bool is_line = count == 3 && wg_collinear(g->exact, node_point(g, nodes[0]), node_point(g, nodes[1]),
                                              node_point(g, nodes[2]));
    wg_builder_face(g->builder, nodes, count, old->paint);
    wg_builder_plane(g->builder, is_line ? NULL : old->plane);
}

/* The largest cycle takes all the rings. The self-union gives each to the part that it lies in. */
static void add_cycles(const graft *g, wg_id face, const cycles *found) {
    const cycle *all = found->all.at;
    size_t largest = 0;
    for (size_t i = 0; i < found->all.count; i++)
        largest = all[i].area > all[largest].area ? i : largest;
    for (size_t i = 0; i < found->all.count; i++)
        if (i != largest && (all[i].area >= 0 || all[largest].area <= 0))
            add_outline(g, face, found->nodes.at + all[i].first, all[i].count);
    if (found->all.count)
        add_outline(g, face, found->nodes.at + all[largest].first, all[largest].count);
    for (size_t i = 0; i < found->all.count; i++)
        if (all[i].area < 0 && all[largest].area > 0)
            wg_builder_ring(g->builder, found->nodes.at + all[i].first, all[i].count);
}

/* The face in whose plane a blend's end lies, which that front only extends or cuts back; or WG_NONE. */
static wg_id cap_of(const graft *g, const wg_skin_face *front) {
    wg_id cap = WG_NONE;
    for (int k = 0; k < wg_corner_count(front) && !front->group; k++)
        cap = point_of(g, front->corners[k])->cap == WG_NONE ? cap : point_of(g, front->corners[k])->cap;
    for (int k = 0; k < wg_corner_count(front) && cap != WG_NONE; k++) {
        const wg_skin_point *p = point_of(g, front->corners[k]);
        cap = p->cap == cap || wg_footing_is_on(g->skin->ground, &p->on, cap) ? cap : WG_NONE;
    }
    return cap;
}

static bool add_old_faces(graft *g) {
    for (size_t i = 0; i < g->values->fronts.count; i++) {
        const wg_skin_face *front = &g->values->fronts.at[i];
        wg_id cap = cap_of(g, front);
        for (int k = 0, count = wg_corner_count(front); cap != WG_NONE && k < count; k++)
            WG_PUSH(g->sides,
                    (side){cap, g->nodes[front->corners[k]], g->nodes[front->corners[(k + 1) % count]]});
    }
    sort_sides(g->sides.at, g->sides.count, 0);
    WG_FREED bool *used = WG_NEW_ZEROED(bool, g->sides.count);
    cycles found = {0};
    bool good = true;
    for (size_t first = 0, end = 0; good && first < g->sides.count; first = end) {
        while (end < g->sides.count && g->sides.at[end].face == g->sides.at[first].face)
            end++;
        found.nodes.count = found.all.count = 0;
        good = trace_cycles(g, g->sides.at + first, used + first, end - first, &found);
        if (good)
            add_cycles(g, g->sides.at[first].face, &found);
    }
    WG_FREE_EACH(found.nodes.at, found.all.at);
    return good;
}

/* The values become the source of the fronts' planes, whose integers are then worked out only on demand. */
static void add_points(graft *g) {
    wg_pool *pool = g->values->pool;
    wg_point *plain = wg_pool_alloc(pool, g->values->points.count * sizeof(wg_point));
    wg_point_source *source = wg_pool_alloc(pool, sizeof *source);
    *source = (wg_point_source){.pool = pool, .points = plain};
    g->basis = wg_pool_alloc(pool, sizeof *g->basis);
    *g->basis = (wg_basis){pool, source, NULL};
    for (wg_id v = 0; v < g->store->state.vertex_slots; v++)
        wg_builder_vertex(g->builder, g->store, v);
    for (wg_id i = 0; i < g->values->points.count; i++) {
        plain[i] = wg_point_plain(g->exact, pool, &g->values->points.at[i]);
        wg_point given = wg_source_point(source, i);
        wg_builder_copy(g->builder, &given);
    }
}

static void add_front(const graft *g, const wg_skin_face *front) {
    const wg_point *corners[4];
    wg_id nodes[4];
    size_t count = (size_t)wg_corner_count(front);
    for (size_t k = 0; k < count; k++) {
        corners[k] = &g->basis->source->points[front->corners[k]];
        nodes[k] = g->nodes[front->corners[k]];
    }
    wg_plane *plane = wg_pool_alloc(g->values->pool, sizeof *plane);
    bool spans = wg_plane_init(g->exact, plane, g->basis, front->corners, corners);
    if (spans)
        wg_plane_mark(plane, corners, count);
    wg_builder_face(g->builder, nodes, count, wg_paint_of_front(g->skin, g->values, front));
    wg_builder_plane(g->builder, spans ? plane : NULL);
}

static bool build(graft *g, const bool *chosen) {
    if (!find_borders(g, chosen))
        return false;
    cut_edges(g);
    if (!weigh_pieces(g, chosen))
        return false;
    add_pieces(g);
    add_points(g);
    if (!add_old_faces(g))
        return false;
    for (size_t i = 0; i < g->values->fronts.count; i++)
        if (cap_of(g, &g->values->fronts.at[i]) == WG_NONE)
            add_front(g, &g->values->fronts.at[i]);
    return true;
}

wg_body *wg_graft_skin(wg_job *job, const wg_skin *skin, const wg_skin_values *values, const bool *chosen,
                       bool *fits) {
    WG_EXACT *exact = wg_exact_new();
    WG_FREED wg_id *nodes = WG_NEW(wg_id, values->points.count);
    graft g = {skin,  values,         skin->ground->store,
               nodes, .exact = exact, .builder = wg_builder_on(values->pool)};
    for (wg_id i = 0; i < values->points.count; i++) {
        wg_id vertex = point_of(&g, i)->on.vertex;
        nodes[i] = vertex == WG_NONE ? g.store->state.vertex_slots + i : vertex;
    }
    *fits = build(&g, chosen);
    wg_map_clear(&g.arrivals);
    WG_FREE_EACH(g.sides.at, g.cuts.at, g.first_cut, g.weights);
    if (!*fits) {
        wg_builder_free(g.builder);
        return NULL;
    }
    wg_builder_hold(g.builder, g.store);
    WG_BODY *sewn = wg_assemble(job, g.builder, 0);
    return sewn ? wg_self_union(job, sewn, WG_FILL_POSITIVE, NULL) : NULL;
}
