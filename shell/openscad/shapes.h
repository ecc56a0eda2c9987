/*
 * The geometry of .csg nodes, with vertices where OpenSCAD 2021.01 puts them.
 * Each function stores a shape in *made, which it leaves empty if the shape is nothing.
 */
#ifndef WG_OPENSCAD_SHAPES_H
#define WG_OPENSCAD_SHAPES_H

#include "compound/region/lazy.h"
#include "compound/shapes/cycles.h"
#include "shell/base/buffer.h"
#include "shell/openscad/arguments.h"
#include "shell/openscad/csg.h"

/* OpenSCAD writes six digits, so numbers that were equal may differ by this share of their size. */
#define WG_CSG_PRECISION 2e-5

/* A solid, or a 2D shape in z = 0, or, with neither, nothing. */
typedef struct {
    wg_body *solid;
    wg_lazy_region *flat;
    bool faulty; /* it is nothing, for the cause that is in the job */
} wg_csg_shape;

/* After wg_fail, for a fault that OpenSCAD warns about and passes over. Returns true. */
static inline bool wg_csg_pass_over(wg_csg_shape *made) {
    return (made->faulty = true);
}

static inline wg_csg_shape wg_csg_shape_retain(wg_csg_shape shape) {
    return (wg_csg_shape){shape.solid ? wg_body_retain(shape.solid) : NULL, wg_lazy_region_retain(shape.flat),
                          false};
}

static inline void wg_csg_shape_clear(wg_csg_shape *shape) {
    wg_body_release(shape->solid);
    wg_lazy_region_release(shape->flat);
    *shape = (wg_csg_shape){0};
}
#define WG_CSG_SHAPE __attribute__((cleanup(wg_csg_shape_clear))) wg_csg_shape

typedef bool wg_csg_primitive(wg_job *job, const wg_csg_arguments *arguments, wg_csg_shape *made);

wg_csg_primitive wg_csg_cube, wg_csg_sphere, wg_csg_cylinder, wg_csg_polyhedron;
wg_csg_primitive wg_csg_square, wg_csg_circle, wg_csg_polygon;

/* These read files or fonts. */
typedef bool wg_csg_loader(wg_job *job, const wg_csg_source *source, const wg_csg_arguments *arguments,
                           wg_csg_shape *made);

wg_csg_loader wg_csg_import, wg_csg_surface, wg_csg_text_shape;

/* surface() of a file's bytes. */
bool wg_csg_relief(wg_job *job, const wg_buffer *bytes, bool invert, bool centred, wg_csg_shape *made);

/* The path of the node's `file`, which the caller frees. If that is missing, the node is passed over. */
char *wg_csg_find_file(wg_job *job, const wg_csg_source *source, const wg_csg_arguments *arguments,
                       wg_csg_shape *made);

/* An argument's text, which the caller frees. It is empty if the argument is no text. */
static inline char *wg_csg_words(const wg_csg_arguments *arguments, const char *name) {
    const wg_csg_value *value = wg_csg_get(arguments, name);
    return wg_copy_text(value->kind == WG_CSG_TEXT ? value->text : "");
}

/* These work on the union of the node's children, which is not nothing. */
typedef bool wg_csg_operator(wg_job *job, const wg_csg_arguments *arguments, wg_csg_shape operand,
                             wg_csg_shape *made);

wg_csg_operator wg_csg_multmatrix, wg_csg_resize, wg_csg_linear_extrude, wg_csg_rotate_extrude;
wg_csg_operator wg_csg_offset, wg_csg_fill, wg_csg_projection;

/* minkowski(). */
bool wg_csg_sum_flats(wg_job *job, wg_lazy_region *const *terms, size_t count, wg_csg_shape *made);
bool wg_csg_sum_solids(wg_job *job, wg_body *const *terms, size_t count, wg_csg_shape *made);

/* A hull takes its parts as points where they are no solids. The points are owned. */
typedef WG_ARRAY(wg_vector) wg_csg_points;
bool wg_csg_add_corners(wg_job *job, const wg_csg_arguments *polyhedron, wg_csg_points *corners);

/* The map of a multmatrix. False if an entry is inf or nan. */
bool wg_csg_matrix(const wg_csg_arguments *arguments, wg_affine *map);
bool wg_csg_flattens(const wg_affine *map);

/* Whether a circle of so many sides stands for a curve, unlike a nut's hexagon. */
static inline bool wg_csg_is_round(const wg_csg_arguments *arguments, double sides) {
    return sides > 12 || wg_csg_fineness_of(arguments).count <= 0;
}

/* Replaces each face that is plainly not planar by the triangles that OpenSCAD makes of it. */
void wg_csg_split_warped_faces(const wg_vector *points, wg_cycles *faces);

#endif
