#include "shell/ui/workbench/curves.h"

#include "euler/base/alloc.h"

#include <math.h>

/* A body with fewer faces is taken to be meant as a polyhedron. */
enum { LEAST_FACES = 100 };
#define COS_OF_GENTLE_BEND 0.9 /* 26 degrees, as for blends */

/* Twice the area over the perimeter, which for a strip is its width. The caller frees them. */
static double *face_widths(const wg_mesh *mesh) {
    double *widths = WG_NEW_ZEROED(double, mesh->faces.count);
    WG_FREED double *perimeters = WG_NEW_ZEROED(double, mesh->faces.count);
    for (const wg_mesh_edge *edge = mesh->edges.at; edge < mesh->edges.at + mesh->edges.count; edge++)
        for (int side = 0; side < 2 && edge->end[0] != WG_NONE; side++)
            perimeters[edge->face[side]] += wg_xyz_length(
                wg_xyz_minus(mesh->vertices.at[edge->end[0]].at, mesh->vertices.at[edge->end[1]].at));
    for (wg_id t = 0; t < mesh->triangles.count; t++) {
        wg_xyz corners[3];
        wg_mesh_corners(mesh, t, corners);
        wg_id face = mesh->triangles.at[t].face;
        widths[face] += wg_xyz_length(wg_xyz_normal(corners[0], corners[1], corners[2])) / perimeters[face];
    }
    return widths;
}

/* The facets of a curve are tiny, or else narrow and alike. A flat face that a curve runs into keeps its
 * border. */
void wg_guess_curves(const wg_store *store, wg_mesh *mesh) {
    if (store->state.face_count < LEAST_FACES)
        return;
    WG_FREED double *widths = face_widths(mesh);
    double size = wg_xyz_length(wg_xyz_minus(mesh->extent.hi, mesh->extent.lo));
    for (wg_mesh_edge *edge = mesh->edges.at; edge < mesh->edges.at + mesh->edges.count; edge++) {
        wg_id left = edge->face[0], right = edge->face[1];
        if (edge->end[0] == WG_NONE || left == right || store->faces[left].paint.group ||
            store->faces[right].paint.group)
            continue;
        double wide = fmax(widths[left], widths[right]), narrow = fmin(widths[left], widths[right]);
        edge->facet |=
            wg_xyz_dot(mesh->faces.at[left].normal, mesh->faces.at[right].normal) > COS_OF_GENTLE_BEND &&
            (wide < size / 100 || (wide < size / 10 && wide < 4 * narrow));
    }
}
