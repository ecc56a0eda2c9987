/*
 * A solid as a rolling ball feels it, in doubles. Its sharp edges part it into sheets: a sheet is a flat
 * face, or facets that run smoothly into each other. The ball touches the facets themselves, but leans on
 * normals that vary smoothly across them, as in Phong's shading. So on a faceted cylinder it rolls along the
 * true circle. A ball that is small beside a facet feels it as flat, but for a band along its edges.
 *
 * The tolerances here only choose where a blend lies. Its points are then put exactly on the body (skin.h).
 */
#ifndef WG_BLEND_GROUND_H
#define WG_BLEND_GROUND_H

#include "compound/blend/angles.h"
#include "euler/spatial/bvh.h"
#include "euler/store/body.h"
#include "euler/triangulate/triangulate.h"

typedef struct {
    const wg_store *store; /* numbered, with planes */
    wg_xyz *positions;     /* of each vertex */
    wg_xyz *normals;       /* of each face */
    wg_xyz *leanings;      /* for each half, the smooth normal of its face where it starts */
    int *convexity;        /* of each edge: +1 convex, -1 concave, 0 smooth */
    wg_id *sheets;         /* of each face */
    bool *alone;           /* the face is a whole sheet */
    bool *flat;            /* the face is no facet of something curved */
    bool *planar;          /* it is flat, and not just one of a mesh's triangles that are meant to be */
    bool *creased;         /* one of its sharp edges has the same sheet on the other side */
    double band;           /* normals lean only this near to a smooth edge */
    double noise;          /* lengths that differ by less may have been meant to be equal */
    wg_bvh *edge_tree, *facet_tree;
    WG_ARRAY(struct wg_ground_facet) facets;
    wg_ids facet_sheets;
} wg_ground;

/* A place on a sheet, or on the plane of its nearest face if it is `off` the sheet. */
typedef struct {
    wg_xyz at, normal;
    wg_id face, edge, vertex; /* it is to lie exactly on each that is not WG_NONE */
    bool off;
} wg_footing;

typedef WG_ARRAY(wg_footing) wg_footings;

/* Finds the sharp edges. The caller may make others sharp before wg_ground_survey. */
void wg_ground_begin(wg_ground *ground, const wg_store *store);
/* The convexity that an edge has if it is taken as sharp; 0 if its faces are in one plane. */
int wg_ground_fold(const wg_ground *ground, wg_id edge);
/* For each face, the least of the flat patch or curved surface that it is part of. The caller frees it. */
wg_id *wg_find_surfaces(const wg_ground *ground);
/* Finds the sheets and normals. Only the sheets beside a chosen edge's ends can be stood on. */
void wg_ground_survey(wg_ground *ground, const bool *chosen);
void wg_ground_clear(wg_ground *ground);

/* Where a half starts, on its own face. */
wg_footing wg_footing_at(const wg_ground *ground, wg_id half);
/* The place nearest to a point, on the same sheet as `near`, and looking much the same way. */
wg_footing wg_find_footing(const wg_ground *ground, const wg_footing *near, wg_xyz point);
/* The same, but not on either of two surfaces, unless it is there already. */
wg_footing wg_find_footing_avoiding(const wg_ground *ground, const wg_footing *near, wg_xyz point,
                                    const uint32_t *avoided);
/* Moves it onto an edge or a vertex that it nearly lies on, for a blend of this size. */
void wg_snap_footing(const wg_ground *ground, wg_footing *footing, double size);
/* Appends the places, in order, at which the way between two footings crosses edges of their sheet. */
void wg_drape(const wg_ground *ground, const wg_footing *from, const wg_footing *to, double size,
              wg_footings *crossings);
/* If two places share no facet, appends others between them that do, on the lines of smooth edges. */
void wg_bridge(const wg_ground *ground, const wg_footing *from, const wg_footing *to, double size,
               wg_footings *way);
/* Whether it will lie exactly in the face's plane. */
bool wg_footing_is_on(const wg_ground *ground, const wg_footing *footing, wg_id face);
/* One that both lie on, or WG_NONE. It is of this sheet, unless that is WG_NONE. */
wg_id wg_common_face(const wg_ground *ground, const wg_footing *a, const wg_footing *b, wg_id sheet);

wg_xyz wg_nearest_on_segment(wg_xyz a, wg_xyz b, wg_xyz point);
/* Also gives its barycentric weights. */
wg_xyz wg_nearest_in_triangle(const wg_xyz corners[3], wg_xyz normal, wg_xyz point, double weights[3]);
/* Appends the edges whose boxes come within `margin` of the box round these points. */
void wg_edges_near(const wg_ground *ground, const wg_xyz *points, size_t count, double margin, wg_ids *edges);
wg_box wg_box_of_xyz(const wg_xyz *points, size_t count, double margin);

static inline double wg_ground_tolerance(const wg_ground *ground, double size) {
    return ground->noise + 1e-10 * size;
}
static inline uint32_t wg_surface_name(const wg_ground *ground, wg_id face) {
    uint32_t group = ground->store->faces[face].paint.group;
    return group ? group : UINT32_MAX - face;
}
static inline wg_xyz wg_half_origin(const wg_ground *ground, wg_id half) {
    return ground->positions[wg_origin(ground->store, half)];
}
static inline wg_xyz wg_half_direction(const wg_ground *ground, wg_id half) {
    return wg_xyz_unit(wg_xyz_minus(wg_half_origin(ground, wg_twin(half)), wg_half_origin(ground, half)));
}

/* Private to this folder. */
struct wg_ground_facet {
    wg_id face, halves[3]; /* those of the face that start at its corners */
};

#endif
