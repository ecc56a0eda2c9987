/*
 * A face of a polyhedron that is not planar has no one shape, so it is split as OpenSCAD 2021.01 splits it,
 * with libtess2 and in single precision: it is seen along an axis, and triangulated there.
 */
#include "shell/openscad/shapes.h"
#include "shell/openscad/tessellate.h"

/* The work can grow with the square of this. A larger face is left to wg_closed_surface. */
enum { MOST_CORNERS = 4096 };

typedef struct {
    int count;
    wg_xyz *at;
    wg_ids triangles;
} polygon;

static int longest_axis(wg_xyz v) {
    int axis = fabsf((float)v.y) > fabsf((float)v.x);
    return fabsf((float)v.z) > fabsf((float)v.at[axis]) ? 2 : axis;
}

/* Of the largest triangle on the two ends of the longest extent. Ties go by libtess2's order of corners. */
static wg_xyz rough_normal(const polygon *face, const wg_extent *extent) {
    int n = face->count, axis = longest_axis(wg_xyz_minus(extent->hi, extent->lo));
    wg_xyz low = face->at[n - 2], high = low, normal = {0};
    for (int i = 2 * n - 2; i > n - 2; i--) {
        low = face->at[i % n].at[axis] < low.at[axis] ? face->at[i % n] : low;
        high = face->at[i % n].at[axis] > high.at[axis] ? face->at[i % n] : high;
    }
    for (int i = 2 * n - 2; i > n - 2; i--) {
        wg_xyz other = wg_xyz_normal(low, high, face->at[i % n]);
        normal = (float)wg_xyz_dot(other, other) > (float)wg_xyz_dot(normal, normal) ? other : normal;
    }
    return normal;
}

/* Lays the face in z = 0, running clockwise. False if it is planar as far as its digits tell. */
static bool project_if_warped(polygon *face) {
    wg_extent extent = WG_NO_EXTENT;
    for (int i = 0; i < face->count; i++)
        wg_extent_include(&extent, face->at[i]);
    wg_xyz normal = rough_normal(face, &extent), up = wg_xyz_unit(normal), first = face->at[0];
    double warp = 0, area = 0;
    for (int i = 0, axis = longest_axis(normal); i < face->count; i++) {
        warp = wg_most(warp, fabs(wg_xyz_dot(up, wg_xyz_minus(face->at[i], first))));
        face->at[i] = wg_xyz_of(face->at[i].at[(axis + 1) % 3], face->at[i].at[(axis + 2) % 3], 0);
        area += i > 1 ? wg_xyz_normal(face->at[0], face->at[i - 1], face->at[i]).z : 0;
    }
    for (int i = 0; area > 0 && i < face->count; i++)
        face->at[i].y = -face->at[i].y;
    return warp > WG_CSG_PRECISION * wg_most(wg_xyz_length(extent.lo), wg_xyz_length(extent.hi));
}

/* Each triangle runs as the face does. One of four corners that crosses itself is split anyhow. */
static bool triangulate(polygon *face) {
    wg_id last = (wg_id)face->count - 1, hub = wg_xyz_equal(face->at[0], face->at[1]);
    for (wg_id i = 0; i < last - i; i++) {
        wg_xyz held = face->at[i];
        face->at[i] = face->at[last - i];
        face->at[last - i] = held;
    }
    if (!wg_csg_tessellate(face->at, last + 1, &face->triangles)) {
        const wg_id fan[6] = {hub, hub + 1, hub + 2, hub, hub + 2, (hub + 3) % 4};
        WG_APPEND(face->triangles, fan, 6);
        return face->count == 4;
    }
    for (wg_id *c = face->triangles.at; c < face->triangles.at + face->triangles.count; c += 3)
        memcpy(c, (wg_id[]){last - c[2], last - c[1], last - c[0]}, 3 * sizeof *c);
    return true;
}

void wg_csg_split_warped_faces(const wg_vector *points, wg_cycles *faces) {
    WG_CYCLES given = *faces;
    *faces = (wg_cycles){0};
    polygon face = {
        .at = WG_NEW(wg_xyz, given.indices.count < MOST_CORNERS ? given.indices.count : MOST_CORNERS)};
    for (size_t f = 0; f < given.spans.count; f++) {
        size_t first = given.spans.at[f].first, count = given.spans.at[f].end - first;
        face.count = count > 3 && count <= MOST_CORNERS ? (int)count : 0;
        for (int i = 0; i < 3 * face.count; i++)
            face.at[i / 3].at[i % 3] =
                (float)wg_number_to_double(points[given.indices.at[first + i / 3]].at[i % 3]);
        bool split = face.count > 0 && project_if_warped(&face) && triangulate(&face);
        for (size_t piece = 0; piece < (split ? count - 2 : 1); piece++) {
            for (size_t k = 0; k < (split ? 3 : count); k++)
                WG_PUSH(faces->indices,
                        given.indices.at[first + (split ? face.triangles.at[3 * piece + k] : k)]);
            wg_cycles_close(faces, false);
        }
    }
    WG_FREE_EACH(face.at, face.triangles.at);
}
