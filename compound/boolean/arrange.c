/*
 * Arranges the pieces of one cluster's curves, and says of each cell which facets cover it. This is a map
 * overlay: pieces that join the same two nodes become one edge, which sums what each of them changes. Labels
 * then spread across edges from the unbounded face, where nothing covers, so no point is tested in a polygon.
 *
 *     +---------+              Two facets in one plane, one of each operand. Each cell has the cover of a
 *     | 1, 0    |              and of b: +1 for a facet that looks along the plane's normal, and -1 against.
 *     |   +-----+-----+        These lie face to face, so a union drops the middle cell.
 *     |   |1, -1|     |
 *     +---+-----+     |        A face of the arrangement that nothing covers is no cell.
 *         |     0, -1 |
 *         +-----------+
 *
 * A solid covers a cell at most once. A label also sums the facets' indices, which therefore names the one.
 */
#include "compound/boolean/overlay.h"
#include "compound/region/arrangement.h"
#include "euler/base/union_find.h"

/* The facets over a face of the arrangement; or, on an edge, those on its left less those on its right. */
typedef struct {
    int cover[2];
    int count;
    wg_id facets[2]; /* for each operand, the sum of the facets' indices, each plus one */
} label;

/* All the pieces that join two nodes. Changes are from right to left of its first dart. */
typedef struct {
    label change;
    int above[2], below[2]; /* in each operand's winding */
    wg_id piece;
    wg_tagged_half halves[2]; /* for each dart, as in wg_overlay_dart */
    wg_id first_counted;
    bool borders; /* in a self-union: the loop across `halves` stays as it is */
} edge;

/* A facet whose segment an edge has counted. One that meets several facets of the cluster counts once. */
typedef struct {
    wg_id facet, next;
} counted_facet;

typedef struct {
    label label;
    wg_id next_cycle; /* of the same face */
    wg_id cell;
    bool reached;
} face;

typedef struct wg_arranging {
    wg_overlay *overlay;
    wg_worker *worker;
    wg_batch *batch;
    wg_id cluster;
    wg_arrangement arrangement;
    WG_ARRAY(edge) edges;
    WG_ARRAY(counted_facet) counted;
    WG_ARRAY(face) faces; /* by cycle, and last the unbounded one */
    wg_table table;       /* of edges, by their ends */
    wg_ids waiting;
} arranging;

void wg_arranging_free(arranging *a) {
    if (!a)
        return;
    wg_arrangement_clear(&a->arrangement);
    WG_FREE_EACH(a->edges.at, a->counted.at, a->faces.at, a->table.slots, a->waiting.at, a);
}

static wg_id dart_between(arranging *a, wg_id from, wg_id to, wg_id piece, const wg_plane *cut) {
    wg_arrangement *g = &a->arrangement;
    uint32_t hash = ((from + to) * 0x9e3779b1u + (from ^ to) * 0x85ebca6bu) >> 7;
    WG_EACH_MATCH (e, &a->table, hash) {
        wg_id dart = 2 * e + (g->darts.at[2 * (size_t)e].from != from);
        if (g->darts.at[dart].from != from || g->darts.at[dart ^ 1].from != to)
            continue;
        if (a->edges.at[e].piece != piece)
            WG_PUSH(a->batch->links, (wg_pair){{a->edges.at[e].piece, piece}});
        g->lines.at[e] = g->lines.at[e] ? g->lines.at[e] : cut;
        return dart;
    }
    a->edges.at[a->edges.count++] =
        (edge){.piece = piece, .halves = {WG_NONE, WG_NONE}, .first_counted = WG_NONE};
    wg_table_add(&a->table, hash, a->edges.count - 1);
    g->lines.at[g->lines.count++] = cut;
    g->darts.at[g->darts.count++].from = from;
    g->darts.at[g->darts.count++].from = to;
    return (wg_id)g->darts.count - 2;
}

static void count_edge(arranging *a, const wg_curve_use *use, wg_id dart) {
    const wg_overlay_facet *facet = &a->overlay->facets.at[use->facet];
    wg_id along = dart ^ (use->half & 1), inner = along ^ (facet->outward != facet->sense);
    edge *e = &a->edges.at[dart / 2];
    e->change.cover[facet->operand] += along & 1 ? -1 : 1;
    e->change.count += inner & 1 ? -1 : 1;
    e->change.facets[facet->operand] += inner & 1 ? -(use->facet + 1) : use->facet + 1;
    if (e->borders)
        return;
    e->halves[inner & 1] = wg_tag_half(use->half, facet->operand);
    /* A spur of no width may run along here unseen by the face across, which still needs this half. */
    if (a->overlay->self_union && wg_half_borders(a->overlay, e->halves[inner & 1])) {
        e->halves[!(inner & 1)] = e->halves[inner & 1];
        e->borders = true;
    }
}

static void count_segment(arranging *a, const wg_curve_use *use, wg_id dart) {
    edge *e = &a->edges.at[dart / 2];
    for (wg_id m = e->first_counted; m != WG_NONE; m = a->counted.at[m].next)
        if (a->counted.at[m].facet == use->facet)
            return;
    WG_PUSH(a->counted, (counted_facet){use->facet, e->first_counted});
    e->first_counted = (wg_id)a->counted.count - 1;
    int operand = a->overlay->facets.at[use->facet].operand;
    e->above[operand] += dart & 1 ? -use->above : use->above;
    e->below[operand] += dart & 1 ? -use->below : use->below;
}

static void make_room(arranging *a, size_t pieces) {
    wg_arrangement *g = &a->arrangement;
    a->edges.count = a->counted.count = g->lines.count = g->darts.count = g->points.count = 0;
    wg_table_reset(&a->table, pieces);
    WG_RESERVE(a->edges, pieces);
    WG_RESERVE(g->lines, pieces);
    WG_RESERVE(g->darts, 2 * pieces);
}

static void lay_edges(arranging *a) {
    const wg_overlay *o = a->overlay;
    const wg_cluster *cluster = &o->clusters.at[a->cluster];
    size_t pieces = 0;
    for (wg_id u = cluster->first_use; u != WG_NONE; u = o->uses.at[u].next)
        pieces += o->curves.at[o->uses.at[u].curve].split_count + 1;
    make_room(a, pieces);
    for (wg_id u = cluster->first_use; u != WG_NONE; u = o->uses.at[u].next) {
        const wg_curve_use *use = &o->uses.at[u];
        const wg_overlay_curve *curve = &o->curves.at[use->curve];
        wg_id from = wg_local_node(a->worker, curve->nodes[0]), first_piece = wg_first_piece(o, use->curve);
        for (wg_id i = 0; i <= curve->split_count; i++) {
            wg_id to =
                wg_local_node(a->worker, i < curve->split_count ? o->splits.at[curve->first_split + i].node
                                                                : curve->nodes[1]);
            wg_id dart = dart_between(a, from, to, first_piece + i, use->cut);
            if (use->half == WG_NONE)
                count_segment(a, use, dart);
            else
                count_edge(a, use, dart);
            from = to;
        }
    }
    for (size_t n = 0; n < a->worker->nodes.count; n++)
        WG_PUSH(a->arrangement.points, &o->nodes.at[a->worker->nodes.at[n]]);
}

static wg_id face_of(const arranging *a, wg_id cycle) {
    wg_id bound = a->arrangement.cycles.at[cycle].face;
    return bound == WG_NONE ? (wg_id)a->arrangement.cycles.count : bound;
}

static label across(label own, const label *change, wg_id dart) {
    int way = dart & 1 ? 1 : -1;
    own.count += way * change->count;
    for (int k = 0; k < 2; k++) {
        own.cover[k] += way * change->cover[k];
        own.facets[k] += (wg_id)way * change->facets[k];
    }
    return own;
}

static void label_faces(arranging *a) {
    const wg_arrangement *g = &a->arrangement;
    wg_id outside = (wg_id)g->cycles.count;
    WG_RESERVE(a->faces, outside + 1);
    face *faces = a->faces.at;
    for (wg_id c = 0; c <= outside; c++)
        faces[c] = (face){.next_cycle = WG_NONE, .cell = WG_NONE, .reached = c == outside};
    for (size_t i = 0; i < g->exteriors.count; i++) {
        wg_id c = g->exteriors.at[i];
        faces[c].next_cycle = faces[face_of(a, c)].next_cycle;
        faces[face_of(a, c)].next_cycle = c;
    }
    WG_PUSH(a->waiting, outside);
    for (size_t left = outside - g->exteriors.count; a->waiting.count;) {
        wg_id own = a->waiting.at[--a->waiting.count];
        for (wg_id c = own == outside ? faces[own].next_cycle : own; left && c != WG_NONE;
             c = faces[c].next_cycle)
            WG_EACH_IN_CIRCLE(d, g->cycles.at[c].first_dart, g->darts.at[d].next) {
                wg_id other = face_of(a, g->darts.at[d ^ 1].cycle);
                if (faces[other].reached)
                    continue;
                faces[other].reached = true;
                faces[other].label = across(faces[own].label, &a->edges.at[d / 2].change, d);
                WG_PUSH(a->waiting, other);
                left--;
            }
    }
}

/* Where faces of one operand overlap, any of them will do. */
static wg_id facet_over(const arranging *a, const label *l, wg_id cycle) {
    const wg_overlay *o = a->overlay;
    if (!o->self_union)
        return l->facets[l->cover[0] ? 0 : 1] - 1;
    wg_id facet = l->facets[0] * (wg_id)l->count - 1;
    if (abs(l->count) == 1 && facet < o->facets.count && o->facets.at[facet].cluster == a->cluster)
        return facet;
    WG_EACH_IN_CIRCLE(d, a->arrangement.cycles.at[cycle].first_dart, a->arrangement.darts.at[d].next) {
        wg_id half = a->edges.at[d / 2].halves[d & 1];
        if (half != WG_NONE)
            return o->operands[0].marks->faces.at[wg_face_of(o->operands[0].store, wg_untagged(half))].facet -
                   1;
    }
    return o->clusters.at[a->cluster].first_facet;
}

static void add_cell(arranging *a, wg_id cycle) {
    const label *l = &a->faces.at[cycle].label;
    WG_ASSERT(a->overlay->self_union || (abs(l->cover[0]) <= 1 && abs(l->cover[1]) <= 1 &&
                                         l->count == abs(l->cover[0]) + abs(l->cover[1])));
    a->faces.at[cycle].cell = (wg_id)a->batch->cells.count;
    WG_PUSH(a->batch->cells,
            (wg_overlay_cell){.cluster = a->cluster,
                              .first_dart = (wg_id)a->batch->darts.count,
                              .facet = facet_over(a, l, cycle),
                              .cover = {(int16_t)l->cover[0], (int16_t)l->cover[1]},
                              .state = l->cover[0] && l->cover[1] ? WG_FACE_KNOWN : WG_FACE_UNKNOWN});
}

static void add_darts(arranging *a, wg_id cycle, wg_id cell_id) {
    const wg_overlay *o = a->overlay;
    const wg_arrangement *g = &a->arrangement;
    wg_batch *batch = a->batch;
    wg_overlay_cell *cell = &batch->cells.at[cell_id];
    int other = wg_other_operand(o, !cell->cover[0]);
    wg_id first = (wg_id)batch->darts.count;
    WG_EACH_IN_CIRCLE(d, g->cycles.at[cycle].first_dart, g->darts.at[d].next) {
        const edge *e = &a->edges.at[d / 2];
        wg_id at = (wg_id)batch->darts.count, half = e->halves[d & 1];
        int way = d & 1 ? -1 : 1, rise = way * (e->above[other] ? e->above[other] : e->below[other]);
        /* A solid's winding is 0 or 1, so a change in it tells which. */
        if (rise && !o->self_union && cell->state == WG_FACE_UNKNOWN) {
            cell->winding = rise > 0;
            cell->state = WG_FACE_KNOWN;
        }
        /* Where a face crosses itself, it lies to the right of some of its halves. */
        if (half == WG_NONE && o->self_union)
            half = e->halves[!(d & 1)];
        WG_PUSH(batch->darts, (wg_overlay_dart){a->worker->nodes.at[g->darts.at[d].from], at + 1, at - 1,
                                                cell_id, e->piece, WG_NONE, half, -way * e->above[other]});
    }
    batch->darts.at[first].prev = (wg_id)batch->darts.count - 1;
    batch->darts.at[batch->darts.count - 1].next = first;
}

static void arrange(wg_overlay *o, wg_worker *worker, wg_batch *batch, size_t cluster) {
    arranging *a = worker->arranging = worker->arranging ? worker->arranging : WG_NEW_ZEROED(arranging, 1);
    a->overlay = o;
    a->worker = worker;
    a->batch = batch;
    a->cluster = (wg_id)cluster;
    a->arrangement.exact = worker->exact;
    const wg_plane *plane = o->clusters.at[cluster].plane;
    a->arrangement.axis = plane->axis;
    a->arrangement.sign = wg_sign_of(plane->approx[plane->axis]);
    wg_worker_start_cluster(o, worker);
    if (!batch->darts.count)
        WG_RESERVE(batch->darts, 2 * (o->uses.count + 2 * o->splits.count) / o->batch_count);
    lay_edges(a);
    wg_arrangement_find_faces(&a->arrangement);
    label_faces(a);
    for (wg_id c = 0; c < a->arrangement.cycles.count; c++) {
        const face *r = &a->faces.at[c];
        if (a->arrangement.cycles.at[c].face != c)
            continue;
        if (!r->label.cover[0] && !r->label.cover[1]) {
            if (o->self_union && r->label.count) /* faces that lie back to back cancel */
                __atomic_store_n(&o->tangled, true, __ATOMIC_RELAXED);
            continue;
        }
        add_cell(a, c);
        for (wg_id cycle = c; cycle != WG_NONE; cycle = a->faces.at[cycle].next_cycle)
            add_darts(a, cycle, r->cell);
    }
    wg_worker_end_cluster(worker);
}

static void take_batch(wg_overlay *o, wg_batch *batch) {
    wg_id cells = (wg_id)o->cells.count, darts = (wg_id)o->darts.count;
    for (size_t i = 0; i < batch->links.count; i++)
        wg_union_find_join(o->piece_parents.at, batch->links.at[i].of[0], batch->links.at[i].of[1]);
    if (o->batch_count == 1) {
        wg_batch made = *batch;
        batch->cells = o->cells;
        batch->darts = o->darts;
        o->cells = made.cells;
        o->darts = made.darts;
        return;
    }
    WG_APPEND(o->cells, batch->cells.at, batch->cells.count);
    WG_APPEND(o->darts, batch->darts.at, batch->darts.count);
    for (size_t c = cells; c < o->cells.count; c++)
        o->cells.at[c].first_dart += darts;
    for (size_t d = darts; d < o->darts.count; d++) {
        o->darts.at[d].next += darts;
        o->darts.at[d].prev += darts;
        o->darts.at[d].cell += cells;
    }
}

bool wg_overlay_arrange_all(wg_overlay *o) {
    if (!wg_overlay_share(o, arrange, o->clusters.count, o->uses.count))
        return false;
    size_t pieces = o->curves.count + o->splits.count;
    WG_RESERVE(o->piece_parents, pieces);
    WG_RESERVE(o->piece_darts, pieces);
    WG_EXTEND_ZEROED(o->piece_on_segment, pieces);
    for (wg_id p = 0; p < pieces; p++) {
        o->piece_parents.at[p] = p;
        o->piece_darts.at[p] = WG_NONE;
    }
    o->piece_darts.count = pieces;
    for (size_t i = 0; i < o->batch_count; i++)
        take_batch(o, &o->batches.at[i]);
    for (wg_id p = 0; p < pieces; p++)
        o->piece_parents.at[p] = o->piece_parents.at[o->piece_parents.at[p]];
    for (wg_id c = 0; c < o->curves.count; c++)
        for (wg_id i = 0; o->curves.at[c].half == WG_NONE && i <= o->curves.at[c].split_count; i++)
            o->piece_on_segment.at[o->piece_parents.at[wg_first_piece(o, c) + i]] = true;
    for (wg_id d = 0; d < o->darts.count; d++) {
        wg_overlay_dart *dart = &o->darts.at[d];
        dart->piece = o->piece_parents.at[dart->piece];
        dart->peer = o->piece_darts.at[dart->piece];
        o->piece_darts.at[dart->piece] = d;
    }
    return true;
}
