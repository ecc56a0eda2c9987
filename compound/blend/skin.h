/*
 * The skin of the blends is the new surface less the old one that it replaces. Its fronts are the blends' own
 * faces, and its backs lie on the body and look into it. Together they are closed, with a winding number of
 * -1 where material goes and +1 where it comes. So blends may cross, overlap or run backwards, and a
 * self-union finds the result's topology.
 *
 *        root                         A point is planned in doubles, with what it has to lie on. It gets
 *          +---back---+ contact       its exact value only once the plan is known to be sound. Every edge
 *          |     _.--'                between a front and a back, which is a border, then lies exactly in
 *        back  .' front               one face of the body, so no ledge is left.
 *          |  /
 *  contact +
 *
 * Mostly the fronts are sewn into the body, and the backs only say where (graft.c). If something is in the
 * way, the skin is closed into a cutter and a filler, which can be notched (tool.c). A back that cannot be
 * laid on the facets is then lifted just clear: into the air for the cutter, and into the material for the
 * filler.
 */
#ifndef WG_BLEND_SKIN_H
#define WG_BLEND_SKIN_H

#include "compound/blend/ground.h"
#include "euler/store/surface.h"

typedef struct {
    wg_footing on;    /* with no face, a point in space, and the blend's normal there */
    wg_id anchor;     /* a vertex nearby */
    wg_id cap;        /* a face whose plane it also lies in, or WG_NONE */
    wg_id rulings[2]; /* lines that it lies on if it can, or WG_NONE */
    wg_id same_as;    /* the point that it was drawn together with, or WG_NONE */
    bool creased;     /* the blend ends here, or has a mitre */
    bool in_corner;   /* where its sheet is extended, if it is off that */
} wg_skin_point;

/* A line along an edge. Two of them bound a face that is exactly planar. */
typedef struct {
    wg_id half, face; /* the face that it lies in, or WG_NONE */
    wg_xyz offset;    /* from the half's start */
    wg_id point;      /* one that is to lie on it */
} wg_ruling;

/* A front is a triangle or a quadrilateral, and a back a triangle. Each belongs to a chain of edges. */
typedef struct {
    wg_id corners[4]; /* the last may be WG_NONE */
    wg_id chain;
    wg_id face; /* that a back lies on, or that a front takes its colour from */
    uint32_t group;
    wg_id surface; /* or WG_NONE */
    bool in_patch; /* a back that serves several chains, or a front in a corner */
    bool crooked;  /* a front that only comes near its shape, and so may be ironed */
} wg_skin_face;

static inline int wg_corner_count(const wg_skin_face *face) {
    return face->corners[3] == WG_NONE ? 3 : 4;
}

typedef WG_ARRAY(wg_skin_face) wg_skin_faces;

typedef struct {
    const wg_ground *ground;
    double size;
    WG_ARRAY(wg_skin_point) points;
    WG_ARRAY(wg_ruling) rulings;
    WG_ARRAY(wg_surface) surfaces;
    wg_surface rolled; /* for the fronts of a fillet that have no other */
    wg_skin_faces fronts, backs;
    wg_skin_faces laid; /* the backs, divided at the edges of the ground. Only tools need them */
} wg_skin;

void wg_skin_clear(wg_skin *skin);

wg_id wg_skin_add(wg_skin *skin, wg_footing on, wg_id anchor);
wg_id wg_skin_add_free(wg_skin *skin, wg_xyz at, wg_xyz normal, wg_id anchor);
wg_id wg_skin_add_vertex(wg_skin *skin, wg_id vertex);

static inline wg_xyz wg_skin_at(const wg_skin *skin, wg_id point) {
    return skin->points.at[point].on.at;
}

static inline wg_id wg_skin_survivor(const wg_skin *skin, wg_id point) {
    while (skin->points.at[point].same_as != WG_NONE)
        point = skin->points.at[point].same_as;
    return point;
}

/* Appends the points from one contact to another on the sheet of a face, with one on each edge between. */
void wg_skin_drape(wg_skin *skin, wg_id from, wg_id to, wg_id face, wg_ids *row);
/* The same, where the sheet is to be extended as far as is needed. */
void wg_skin_drape_in_corner(wg_skin *skin, wg_id from, wg_id to, wg_id face, wg_ids *row);
/* Joins two rows that run the same way by faces like `model`, which look up if `left` is on the left. */
void wg_skin_zip(wg_skin *skin, wg_skin_faces *faces, wg_skin_face model, const wg_ids *left,
                 const wg_ids *right);
/* Divides the backs so that as many as can be lie exactly on facets. */
void wg_lay_backs(wg_skin *skin);
/* Whether the back lies exactly in the plane of its face. */
bool wg_back_is_exact(const wg_skin *skin, const wg_skin_face *back);
void wg_corners_of_back(const wg_skin *skin, const wg_skin_face *back, wg_xyz corners[3]);
bool wg_back_has_area(const wg_skin *skin, const wg_skin_face *back);

/* The exact points. Those that nearly coincide are one. */
typedef struct {
    wg_pool *pool;
    WG_ARRAY(wg_point) points;
    wg_id *of;            /* for each of the skin's */
    wg_ids firsts;        /* for each, the point of the skin that it was made for */
    wg_skin_faces fronts; /* exactly planar, with these points as corners */
} wg_skin_values;

bool wg_realize_skin(wg_job *job, const wg_skin *skin, wg_number size, wg_skin_values *values);
void wg_skin_values_clear(wg_skin_values *values);
/* The point at about this place, and in the plane of `cap` unless that is WG_NONE. */
wg_point wg_realize_in(const wg_ground *ground, wg_exact *exact, wg_pool *pool, wg_xyz at, wg_id cap);

/* ---- fronts.c ---- */
void wg_divide_fronts(const wg_skin *skin, wg_skin_values *values);
/* The corner that it starts from, 0 or 1. */
int wg_shorter_diagonal(const wg_skin *skin, const wg_id corners[4]);
wg_paint wg_paint_of_front(const wg_skin *skin, const wg_skin_values *values, const wg_skin_face *front);

/* The body with the fronts sewn in. It does not fail if the skin does not fit, but says so and gives NULL. */
wg_body *wg_graft_skin(wg_job *job, const wg_skin *skin, const wg_skin_values *values, const bool *chosen,
                       bool *fits);
/* The solid that the skin of the `wanted` chains cuts away (a convexity of +1), or fills in (-1). */
wg_body *wg_skin_tool(wg_job *job, const wg_skin *skin, const wg_skin_values *values, const bool *wanted,
                      int convexity);

#endif
