/*
 * What the stages of the engine share. The method is boundary evaluation on an exact arrangement: divide each
 * operand's faces where the other's cross or cover them, and keep the parts that have material on one side
 * only. Only faces that are touched are divided. In order:
 *
 *     pairs      finds faces whose boxes overlap, and makes a facet of each
 *     intersect  gives the segments in which two facets meet, or finds them coplanar
 *     clusters   joins coplanar facets into clusters, and gives each position one node
 *     crossings  adds a node wherever two curves of a cluster cross
 *     splits     cuts every curve at each node that lies on it
 *     arrange    divides each cluster, by its curves, into cells that are bounded by darts
 *     windings   finds the winding number at each cell and each whole face
 *     classify   keeps those with material on one side only
 *     stitch     pairs the darts of the cells that stay, and states the result as a graft
 *
 * Here is one cluster: the top of a, where b passes through its corner.
 *
 *     o-----------------o       o  a node
 *     |                 |       -  a curve that is an edge of the facet
 *     |  cell   o=======o       =  a curve that is a segment, as is #
 *     |    0    #  cell |       The right edge has one split, and so two pieces. Each piece has a dart
 *     |         #    1  |       for each cell beside it, in this cluster and in the others that share it.
 *     o---------o-------o       0 and 1 are b's winding numbers, so a - b keeps the first cell.
 *
 * Left, above and counter-clockwise are all as seen from the normal of a cluster's plane. No stage writes an
 * operand, so an operation that is stopped has changed nothing. Every decision is an exact predicate, or a
 * filter of filters.h.
 */
#ifndef WG_BOOLEAN_OVERLAY_H
#define WG_BOOLEAN_OVERLAY_H

#include "compound/boolean/filters.h"
#include "compound/boolean/loop_index.h"
#include "compound/boolean/rules.h"
#include "euler/base/assert.h"
#include "euler/base/table.h"
#include "euler/exact/predicates.h"
#include "euler/store/graft.h"

typedef struct wg_overlay wg_overlay;

typedef struct {
    const wg_store *store;
    wg_loop_index *index;
    wg_marks *marks;
    wg_marks own_marks; /* kept from one operation to the next */
    bool hosts;
    bool stays;          /* it hosts, or comes whole into the host: its far rings stay as they are */
    int far_winding;     /* its own, at infinity */
    wg_ids near_loops;   /* whose boxes overlap the other's bounds */
    wg_ids active_loops; /* which are arranged afresh */
    wg_bvh *ray_tree;
    struct wg_face_cover *ray_cover;
    unsigned rays;
    size_t loops_tried; /* by all rays */
} wg_set_operand;

typedef struct {
    const wg_point *point;
    wg_id half;
    wg_id next; /* among the facet's corners */
} wg_overlay_corner;

/* A face that may meet another. */
typedef struct {
    const wg_plane *plane;
    const wg_plane *shared_plane; /* the same in value: that of the cluster which it leads */
    wg_box box;
    wg_corner_bounds bounds;
    double uncertainty; /* of the height of any corner over any plane */
    wg_id face, first_corner, corner_count;
    wg_id first_box; /* of a hierarchy over runs of its corners, if it is long; else WG_NONE */
    wg_id cluster;   /* WG_NONE while untouched */
    uint8_t operand;
    int8_t outward; /* +1 if it looks along its plane's normal, else -1 */
    int8_t sense;   /* +1 if its plane's normal is its cluster's, else -1 */
    bool touched, convex, rings_placed;
} wg_overlay_facet;

typedef struct {
    wg_id of[2];
} wg_pair;

/* A half of one of the operands, in one word; or WG_NONE. */
typedef wg_id wg_tagged_half;

static inline wg_tagged_half wg_tag_half(wg_id half, int operand) {
    return 2 * half + (wg_id)operand;
}

static inline wg_id wg_untagged(wg_tagged_half half) {
    return half >> 1;
}

static inline int wg_operand_of(wg_tagged_half half) {
    return (int)(half & 1);
}

/* An end of a segment: a vertex of an operand, or a new point of the batch. */
typedef struct {
    wg_id index : 30;
    wg_id operand : 2;
} wg_segment_end;
enum { WG_NEW_POINT = 2 };

typedef struct {
    wg_id facets[2];
    wg_segment_end ends[2];
    /* For each facet: how much more the other's winding is on the left, just above and below its plane. */
    int16_t above[2], below[2];
} wg_overlay_segment;

/* An edge of an active loop, or a segment. Its splits cut it into pieces. */
typedef struct {
    wg_id nodes[2];
    wg_id clusters[2]; /* the second may be WG_NONE */
    wg_id first_split, split_count;
    wg_tagged_half half; /* for an edge: the one that was activated first */
} wg_overlay_curve;

/* A curve as one cluster sees it. */
typedef struct {
    const wg_plane *cut; /* another plane through it; NULL for an edge between coplanar faces */
    wg_id curve, next;
    wg_id facet; /* an edge's own; for a segment, the one that it meets */
    wg_id half;  /* WG_NONE for a segment */
    int16_t above, below;
} wg_curve_use;

typedef struct {
    const wg_plane *plane;
    wg_id first_use, use_count;
    wg_id first_isolated; /* a node on it that ends none of its curves */
    wg_id first_facet;
    bool several_facets, may_cross, queued;
    uint8_t reached_from[2]; /* bit 0 if a facet of the operand ends on it from above, and bit 1 from below */
} wg_cluster;

typedef struct {
    wg_id node, next;
} wg_isolated_vertex;

typedef struct {
    wg_id curve, node;
} wg_split;

typedef struct {
    wg_id cluster;
    wg_id first_dart; /* one of its outer cycle */
    wg_id facet;      /* whose paint it takes */
    int32_t winding;  /* just above it, of the operand that does not cover it */
    int16_t cover[2]; /* for each operand: the winding just below, less that just above */
    uint8_t state;    /* a wg_face_state */
    int8_t kept;      /* it stays, looking along (+1) or against (-1) its cluster's normal; or goes (0) */
} wg_overlay_cell;

/* One side of a piece, with its cell on the left. */
typedef struct {
    wg_id from, next, prev, cell;
    wg_id piece;
    wg_id peer;          /* the next dart, in any cluster, along the same piece */
    wg_tagged_half half; /* if an edge of the cell's own face runs here */
    int32_t jump;        /* the winding across it, less the cell's */
} wg_overlay_dart;

typedef WG_ARRAY(wg_overlay_cell) wg_cell_list;
typedef WG_ARRAY(wg_overlay_dart) wg_dart_list;

/* The output of one share of a stage. Joined in order, they give the same for any number of threads. */
typedef struct {
    WG_ARRAY(wg_overlay_segment) segments;
    WG_ARRAY(wg_point) points;
    WG_ARRAY(wg_pair) links; /* coplanar facets; coincident pieces */
    wg_ids clusters;         /* for each point, the cluster in which it was found */
    WG_ARRAY(wg_split) splits;
    wg_cell_list cells;
    wg_dart_list darts;
    wg_close_faces close;
} wg_batch;

/* What one thread works with. */
typedef struct {
    wg_exact *exact;
    wg_ids local_nodes; /* for each node, its place in the cluster at hand, plus one; zero between clusters */
    wg_ids nodes;       /* the inverse */
    struct wg_pair_intersection *intersection;
    struct wg_splitting *splitting;
    struct wg_arranging *arranging;
} wg_worker;

struct wg_overlay {
    wg_job *job;
    wg_set_operand operands[2];
    bool self_union; /* there is one operand, which may pass through itself */
    wg_set_operator op;
    wg_fill_rule rule;
    const wg_face_pairs *only_pairs; /* that can meet in a self-union, or NULL for any */
    bool contacts;                   /* the result may have some */
    bool tangled;
    wg_close_faces *close; /* if they are to be listed */
    wg_pool *pool;         /* see wg_overlay_pool */

    WG_ARRAY(wg_worker) workers;
    WG_ARRAY(wg_batch) batches;
    size_t batch_count;

    WG_ARRAY(wg_pair) pairs; /* of facets */
    size_t first_pair;       /* of the lot that is being intersected */
    size_t pairs_done;
    WG_ARRAY(wg_overlay_facet) facets;
    WG_ARRAY(wg_overlay_corner) corners;
    WG_ARRAY(wg_box) run_boxes;
    wg_ids facet_parents;
    WG_ARRAY(wg_overlay_segment) segments;
    WG_ARRAY(wg_point) segment_points;

    WG_ARRAY(wg_point) nodes;
    wg_table node_table;
    WG_ARRAY(wg_cluster) clusters;
    WG_ARRAY(wg_overlay_curve) curves;
    WG_ARRAY(wg_curve_use) uses;
    WG_ARRAY(wg_isolated_vertex) isolated;
    WG_ARRAY(wg_split) splits;
    wg_ids queue;

    wg_cell_list cells;
    wg_dart_list darts;
    wg_ids piece_parents;
    wg_ids piece_darts;              /* for the least of coincident pieces: the first dart along it */
    WG_ARRAY(bool) piece_on_segment; /* and whether it is a segment's */

    wg_graft graft;
};

/* share.c: shares `count` items among threads, if their weight is worth it. False if asked to stop. */
typedef void wg_stage(wg_overlay *o, wg_worker *worker, wg_batch *batch, size_t item);
bool wg_overlay_share(wg_overlay *o, wg_stage *stage, size_t count, size_t weight);
/* For points that are no intersection of planes. The first thread to ask makes it. */
wg_pool *wg_overlay_pool(wg_overlay *o);

/* pairs.c and facets.c */
bool wg_overlay_intersect_all(wg_overlay *o);
wg_id wg_overlay_facet_of(wg_overlay *o, int operand, wg_id face);

/* intersect.c */
enum { WG_RUN_CORNERS = 12 };
void wg_overlay_intersect(wg_overlay *o, wg_worker *worker, wg_batch *batch, size_t item);
void wg_pair_intersection_free(struct wg_pair_intersection *x);

/* nodes.c */
wg_id wg_overlay_node(wg_overlay *o, const wg_point *p);
/* Between these two, wg_local_node numbers a cluster's nodes from zero. */
void wg_worker_start_cluster(const wg_overlay *o, wg_worker *worker);
void wg_worker_end_cluster(wg_worker *worker);

static inline wg_id wg_local_node(wg_worker *worker, wg_id node) {
    wg_id *local = &worker->local_nodes.at[node];
    if (!*local) {
        WG_PUSH(worker->nodes, node);
        *local = (wg_id)worker->nodes.count;
    }
    return *local - 1;
}

/* clusters.c */
void wg_overlay_form_clusters(wg_overlay *o);
void wg_overlay_add_isolated(wg_overlay *o, wg_id cluster, wg_id node);
void wg_overlay_activate(wg_overlay *o, int operand, wg_id loop);

/* crossings.c and splits.c */
bool wg_overlay_cross_all(wg_overlay *o);
bool wg_overlay_split_all(wg_overlay *o);
void wg_splitting_free(struct wg_splitting *splitting);

/* arrange.c */
bool wg_overlay_arrange_all(wg_overlay *o);
void wg_arranging_free(struct wg_arranging *arranging);

/* windings.c */
bool wg_overlay_wind_all(wg_overlay *o);

/* ray.c: the operand's winding just off the corner p: towards q, then less towards r, then least along the
 * normal. */
int wg_overlay_winding_near(wg_overlay *o, wg_exact *exact, int operand, const wg_point *const pqr[3],
                            const wg_plane *plane, int side);

/* classify.c */
bool wg_overlay_is_material(const wg_overlay *o, int first_winding, int second_winding);
void wg_overlay_classify_all(wg_overlay *o);

/* stitch.c and rings.c. `face_of` gives the patch's face for each cell. */
void wg_overlay_stitch(wg_overlay *o);
void wg_overlay_place_far_rings(wg_overlay *o, const wg_id *face_of);

/* The number of leaves of a long facet's hierarchy: a power of two. */
static inline size_t wg_run_count(const wg_overlay_facet *facet) {
    return (size_t)2 << (63 - __builtin_clzll((facet->corner_count - 1) / WG_RUN_CORNERS));
}

/* True if the face is kept or dropped as it is, and not by cells. */
static inline bool wg_stays_whole(const wg_overlay *o, int operand, wg_id face) {
    const wg_set_operand *own = &o->operands[operand];
    wg_id facet = own->marks->faces.at[face].facet;
    return facet ? !o->facets.at[facet - 1].touched : !o->self_union || own->store->faces[face].plane;
}

/* An axis along which two different points differ, and the sign of b - a there. */
static inline int wg_axis_between(wg_exact *exact, const wg_point *a, const wg_point *b, int *heading) {
    double x = fabs(b->approx[0] - a->approx[0]), y = fabs(b->approx[1] - a->approx[1]),
           z = fabs(b->approx[2] - a->approx[2]);
    int axis = z > wg_most(x, y) ? 2 : y > x;
    while (!(*heading = wg_compare_axis(exact, b, a, axis)))
        axis = (axis + 1) % 3;
    return axis;
}

static inline int wg_other_operand(const wg_overlay *o, int operand) {
    return o->self_union ? 0 : 1 - operand;
}

static inline uint32_t wg_place_in_graft(const wg_overlay *o, int operand) {
    return o->operands[operand].hosts ? WG_GRAFT_HOST : (uint32_t)operand;
}

static inline wg_exact *wg_overlay_exact(const wg_overlay *o) {
    return o->workers.at[0].exact;
}

static inline wg_id wg_first_piece(const wg_overlay *o, wg_id curve) {
    return curve + o->curves.at[curve].first_split;
}

static inline wg_id wg_dart_target(const wg_overlay *o, wg_id dart) {
    return o->darts.at[o->darts.at[dart].next].from;
}

/* True if the loop across the half stays as it is. */
static inline bool wg_half_borders(const wg_overlay *o, wg_tagged_half half) {
    const wg_set_operand *own = &o->operands[wg_operand_of(half)];
    const wg_store *s = own->store;
    wg_id across = s->halves[wg_twin(wg_untagged(half))].loop;
    return !own->marks->loops.at[across].active && (!o->self_union || s->faces[s->loops[across].face].plane);
}

static inline bool wg_dart_borders(const wg_overlay *o, const wg_overlay_dart *dart) {
    return dart->half != WG_NONE && wg_half_borders(o, dart->half);
}

/* The plane of the face across a half, or NULL if that is no other plane. */
static inline const wg_plane *wg_plane_across(const wg_overlay *o, wg_exact *exact,
                                              const wg_overlay_facet *facet, wg_id half) {
    const wg_store *s = o->operands[facet->operand].store;
    const wg_face *across = &s->faces[wg_face_of(s, wg_twin(half))];
    /* In minimal form only a change of colour parts coplanar faces. */
    if (!o->self_union && across->paint.colour == s->faces[facet->face].paint.colour)
        return across->plane;
    return across->plane && !wg_planes_agree(exact, facet->plane, across->plane) ? across->plane : NULL;
}

#endif
