/*
 * The incidences that were meant between two operands, and the values that realize them. See flush.h.
 * Classes are made when first asked for, so the work follows the contact and not the operands' size.
 */
#ifndef WG_FLUSH_INCIDENCES_H
#define WG_FLUSH_INCIDENCES_H

#include "compound/flush/flush.h"
#include "compound/flush/tolerance.h"
#include "euler/base/map.h"

/* A face, edge or vertex of either operand: twice its slot, plus the operand. */
typedef wg_id wg_element_of;

static inline wg_element_of wg_element(wg_id slot, int operand) {
    return 2 * slot + (wg_id)operand;
}

typedef struct wg_plane_class wg_plane_class;
typedef struct wg_point_class wg_point_class;
typedef WG_ARRAY(wg_plane_class *) wg_plane_classes;
typedef WG_ARRAY(wg_point_class *) wg_point_classes;

typedef struct {
    wg_span span;
    int operand;
} wg_plane_offer;

/* It starts as a patch: neighbouring faces of one operand. Patches are then merged, by union-find. */
struct wg_plane_class {
    wg_plane_class *merged_into;
    wg_xyz outward; /* of the patch alone */
    wg_ids faces;
    unsigned operands;               /* a bit for each that has faces here */
    wg_span reference;               /* the widest, or an exact one */
    const wg_plane *common;          /* if all its faces are in one plane already */
    WG_ARRAY(wg_plane_offer) offers; /* those of its patches that are planar */
    bool contested;                  /* it has an incidence that its own operand's links do not give */
    size_t stamp;

    struct wg_plane_realization {
        enum { WG_OPEN, WG_PLANAR, WG_CREASED } state;
        const wg_plane *plane;
        wg_point_classes anchors; /* those on it that are fixed */
        bool disturbed;
        int depth;
    } value;
};

static inline bool wg_is_shared(const wg_plane_class *plane) {
    return plane->operands == (1u << 0 | 1u << 1);
}

/* Vertices at one place; or, with none, the crossing of two edges. */
struct wg_point_class {
    wg_point_class *merged_into;
    wg_ids vertices;
    unsigned operands;
    wg_plane_classes foreign; /* that it lies on, besides those of its vertices' faces */
    wg_ids split_edges;       /* that it lies inside */
    wg_point crossing;
    bool contested;
    wg_id number; /* unique */
    wg_id slot;   /* for whichever stage is at work; WG_NONE between them */

    struct wg_point_realization {
        bool fixed, queued;
        wg_point point;
        wg_plane_classes planes; /* all that it lies on, its own first: see wg_planes_at */
        size_t own_planes;
        int depth;
    } value;
};

/* A triangle of a creased class. */
typedef struct {
    wg_point_class *corners[3]; /* counter-clockwise from outside */
    const wg_plane *plane;
    wg_paint paint;
} wg_crease_triangle;

typedef WG_ARRAY(wg_crease_triangle) wg_crease_triangles;

struct wg_incidences {
    const wg_store *stores[2];
    wg_exact *exact;
    wg_pool *pool; /* has the new geometry */
    wg_pool *room; /* has the classes */
    wg_plane_class **patch_of[2];
    wg_point_class **point_of[2];
    wg_plane_classes planes; /* all that were made */
    wg_point_classes points;
    wg_map splits; /* an edge's entry is a wg_point_classes in `room`, as is that of a piece in `crossings` */
    wg_map crossings; /* where creasing crossed the piece of an edge between two point classes */
    size_t stamp;

    wg_ids searched[2];   /* the faces between which the search began */
    double remoteness;    /* see wg_find_incidences */
    bool wary;            /* it looks only where faces coincide */
    size_t count, misses; /* found; and of those, not yet exact */
    long vote;            /* above zero if the first operand is the less certain at more misses */

    wg_crease_triangles triangles[2];
    wg_ids changed[2]; /* faces */
    bool *is_changed[2];
};

wg_incidences *wg_incidences_new(const wg_store *const operands[2], double remoteness);

static inline const wg_store *wg_store_of(const wg_incidences *c, wg_element_of element) {
    return c->stores[element & 1];
}

static inline const wg_face *wg_face_record(const wg_incidences *c, wg_element_of face) {
    return &wg_store_of(c, face)->faces[face / 2];
}

static inline wg_vertex_of wg_vertex_in(const wg_incidences *c, wg_element_of vertex) {
    return (wg_vertex_of){wg_store_of(c, vertex), vertex / 2};
}

static inline const wg_point *wg_old_point(const wg_incidences *c, wg_element_of vertex) {
    return wg_point_of(wg_store_of(c, vertex), vertex / 2);
}

/* Of an edge: the vertex at which one of its halves starts, and the face on that half's left. */
static inline wg_element_of wg_end_of(const wg_incidences *c, wg_element_of edge, wg_id side) {
    return wg_element(wg_origin(wg_store_of(c, edge), (edge & ~1u) + side), (int)(edge & 1));
}

static inline wg_element_of wg_side_of(const wg_incidences *c, wg_element_of edge, wg_id side) {
    return wg_element(wg_face_of(wg_store_of(c, edge), (edge & ~1u) + side), (int)(edge & 1));
}

/* Declares h, for each half of the face. NOLINTBEGIN(bugprone-macro-parentheses) */
#define WG_EACH_HALF_ROUND(h, s, face)                                                                       \
    WG_EACH_LOOP_OF (h##_loop, s, face)                                                                      \
        WG_EACH_HALF_OF (h, s, h##_loop)
/* NOLINTEND(bugprone-macro-parentheses) */

/* plane_classes.c */
wg_plane_class *wg_patch_of(wg_incidences *c, wg_element_of face);
wg_plane_class *wg_plane_root(wg_plane_class *plane);
wg_plane_class *wg_plane_class_of(wg_incidences *c, wg_element_of face);
/* A quick test, which all faces pass that are one plane within their uncertainty. */
bool wg_may_be_coplanar(const wg_incidences *c, wg_element_of f, wg_element_of g);
/* False if they are not one plane within their uncertainty. */
bool wg_merge_plane_classes(wg_incidences *c, wg_plane_class *a, wg_plane_class *b);
/* True for an edge that only parts the faces of one patch, and of one colour. */
bool wg_is_crease(wg_incidences *c, wg_element_of edge);

/* point_classes.c */
wg_point_class *wg_point_class_new(wg_incidences *c, wg_element_of vertex_or_none);
wg_point_class *wg_point_class_of(wg_incidences *c, wg_element_of vertex);
wg_point_class *wg_point_root(wg_point_class *point);
void wg_merge_point_classes(wg_point_class *a, wg_point_class *b);
bool wg_lies_on(wg_incidences *c, const wg_point_class *point, const wg_plane_class *plane);
/* For use once the search is over. */
const wg_plane_classes *wg_planes_at(wg_incidences *c, wg_point_class *point);
/* The list in a map's entry, made empty if there was none. */
wg_point_classes *wg_points_under(wg_incidences *c, wg_map *map, uint64_t key);

/*
 * search.c: between two sets of faces. `exactly` finds only what coincides already; and then, if the second
 * set is empty, it searches the first against itself.
 */
void wg_search_incidences(wg_incidences *c, const wg_ids faces[2], bool exactly);
/* The same for one face of each operand, with no boxes. False, with nothing done, if either is large. */
bool wg_search_small_faces(wg_incidences *c, const wg_element_of faces[2]);

/* chance.c: true if things that are near each other were not meant to meet. */
bool wg_vertices_meet_by_chance(wg_incidences *c, wg_element_of v, wg_element_of w);
bool wg_meets_edge_by_chance(wg_incidences *c, wg_element_of vertex, wg_element_of edge);
bool wg_meets_face_by_chance(wg_incidences *c, wg_element_of vertex, wg_element_of face);
bool wg_lies_in_face_by_chance(const wg_incidences *c, wg_element_of edge);
/* Two edges, each given by the planes of its faces. */
bool wg_cross_by_chance(const wg_incidences *c, const wg_plane *const planes[4], const wg_point *crossing);

/* realize.c: gives values to all classes that need one, afresh. */
void wg_realize(wg_incidences *c);

/* fitting.c */
/* An offered plane that holds the class's anchors and moves its faces little; or NULL. */
const wg_plane *wg_choose_plane(wg_incidences *c, const wg_plane_class *plane, int senior);
/* The same for a new plane, through anchors and the class's own vertices. */
const wg_plane *wg_fit_plane(wg_incidences *c, const wg_plane_class *plane);

/* audit.c: whether the values are fit to be used. */
bool wg_moves_are_small(wg_incidences *c);
bool wg_folds_are_sound(wg_incidences *c);

/* changes.c */
/* Lists the faces that get another plane, are creased, or have a vertex that moves. */
void wg_list_changes(wg_incidences *c);
bool wg_takes_plane(wg_incidences *c, const wg_plane *old, const wg_plane *value);
void wg_change_face(wg_incidences *c, wg_element_of face);
bool wg_face_is_creased(wg_incidences *c, wg_element_of face);
/* The vertex's class, which is made and fixed where it stands if nothing moved it. */
wg_point_class *wg_final_point(wg_incidences *c, wg_element_of vertex);
/* Replaces `chain` by the point classes along a half, with both ends, and crossings if asked for. */
void wg_trace_half(wg_incidences *c, int operand, wg_id half, bool with_crossings, wg_point_classes *chain);
static inline uint64_t wg_piece_key(const wg_point_class *from, const wg_point_class *to) {
    return (uint64_t)from->number << 32 | to->number;
}
static inline uint64_t wg_undirected_key(const wg_point_class *a, const wg_point_class *b) {
    return a->number < b->number ? wg_piece_key(a, b) : wg_piece_key(b, a);
}

/* crease.c */
void wg_crease_all(wg_incidences *c);

/* triangles.c */
/* Loops that lie end to end, as wg_triangulate_loops takes them. */
typedef struct {
    wg_point_classes corners;
    wg_ids ends;
} wg_class_loops;
/* The face's loops as they now run, without those that have shrunk to nothing. */
void wg_trace_face(wg_incidences *c, wg_element_of face, wg_class_loops *loops);
/* Appends triangles with no paint, and with about the uncertainty of `near`. False if they may overlap. */
bool wg_triangulate_classes(wg_incidences *c, const wg_class_loops *loops, const wg_span *near,
                            wg_crease_triangles *result);
/* Triangulates one face with no regard to the other operand. It never fails. */
void wg_crease_alone(wg_incidences *c, wg_element_of face);

/* rebuild.c: the operand with its changed faces, not yet in minimal form; or NULL if they do not close. */
wg_store *wg_graft_changes(wg_incidences *c, int operand, wg_ids *new_faces);

#endif
