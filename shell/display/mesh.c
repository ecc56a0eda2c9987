#include "shell/display/mesh.h"

#include "euler/measure/triangulate.h"

/* The square of an area must fit a double. */
#define FARTHEST 1e70
/* A vertex whose mean normal strays further than this from a face's, as at a cone's tip, is a point. */
#define COS_OF_BLUNT_TIP 0.85

enum { ELEMENTS_BETWEEN_CHECKS = 4096 };

static bool copy_vertices(wg_job *job, wg_exact *exact, const wg_store *store, wg_mesh *mesh) {
    mesh->vertices.count = store->state.vertex_slots;
    mesh->vertices.at = WG_NEW_ZEROED(wg_mesh_vertex, mesh->vertices.count);
    mesh->extent = WG_NO_EXTENT;
    WG_EACH_VERTEX (v, store) {
        wg_mesh_vertex *vertex = &mesh->vertices.at[v];
        *vertex = (wg_mesh_vertex){.lives = true, .lone = store->vertices[v].half == WG_NONE};
        wg_point_round(exact, wg_point_of(store, v), vertex->at.at);
        if (!(wg_xyz_length(vertex->at) <= FARTHEST)) {
            wg_fail(job, "V/%u lies too far from the origin to be drawn: the limit is %g", v + 1, FARTHEST);
            return wg_hint(job, "draw a smaller copy, made with SCALE");
        }
        wg_extent_include(&mesh->extent, vertex->at);
        if (v % ELEMENTS_BETWEEN_CHECKS == 0 && !wg_proceed(job, NULL, 0))
            return false;
    }
    return true;
}

static bool is_facet_edge(const wg_store *store, wg_id half) {
    wg_id left = wg_face_of(store, half), right = wg_face_of(store, wg_twin(half));
    uint32_t group = store->faces[left].paint.group;
    return left != right && group != 0 && group == store->faces[right].paint.group;
}

static void copy_edges(const wg_store *store, wg_mesh *mesh) {
    mesh->edges.count = store->state.edge_slots;
    mesh->edges.at = WG_NEW(wg_mesh_edge, mesh->edges.count);
    for (wg_id e = 0; e < mesh->edges.count; e++) {
        wg_mesh_edge *edge = &mesh->edges.at[e];
        *edge = (wg_mesh_edge){.end = {WG_NONE, WG_NONE}};
        if (!wg_edge_lives(store, e))
            continue;
        edge->facet = is_facet_edge(store, 2 * e);
        for (wg_id side = 0; side < 2; side++) {
            edge->end[side] = wg_origin(store, 2 * e + side);
            edge->face[side] = wg_face_of(store, 2 * e + side);
        }
    }
    WG_EACH_LOOP (l, store) {
        if (wg_is_ring(store, l))
            WG_PUSH(mesh->rings, (wg_mesh_ring){wg_loop_number(store, l), store->loops[l].half,
                                                store->loops[l].lone_vertex});
    }
}

static void add_face(wg_mesh *mesh, wg_id f, uint32_t colour, const wg_triangles *triangles) {
    const wg_mesh_vertex *vertices = mesh->vertices.at;
    wg_mesh_face face = {
        .colour = colour, .first_triangle = mesh->triangles.count, .triangle_count = triangles->count};
    for (size_t i = 0; i < triangles->count; i++) {
        const wg_id *c = triangles->at[i].corner;
        face.normal =
            wg_xyz_plus(face.normal, wg_xyz_normal(vertices[c[0]].at, vertices[c[1]].at, vertices[c[2]].at));
        WG_PUSH(mesh->triangles, (wg_mesh_triangle){.corner = {c[0], c[1], c[2]}, .face = f});
    }
    face.normal = wg_xyz_unit(face.normal);
    mesh->faces.at[f] = face;
}

static bool triangulate_faces(wg_job *job, wg_exact *exact, const wg_store *store, wg_mesh *mesh) {
    WG_FREED wg_xyz *positions = WG_NEW(wg_xyz, mesh->vertices.count);
    for (size_t v = 0; v < mesh->vertices.count; v++)
        positions[v] = mesh->vertices.at[v].at;
    WG_TRIANGULATOR *triangulator = wg_triangulator_new(exact);
    wg_triangulator_judge_by(triangulator, (const double(*)[3])positions);
    mesh->faces.count = store->state.face_slots;
    mesh->faces.at = WG_NEW_ZEROED(wg_mesh_face, mesh->faces.count);
    WG_RESERVE(mesh->triangles, 2 * (size_t)store->state.vertex_count);
    wg_triangles triangles = {0};
    bool ok = true;
    WG_EACH_FACE (f, store) {
        if (f % ELEMENTS_BETWEEN_CHECKS == 0 && !(ok = wg_proceed(job, NULL, 0)))
            break;
        triangles.count = 0;
        wg_triangulate_face(triangulator, store, f, &triangles);
        uint32_t colour = store->faces[f].paint.colour ? store->faces[f].paint.colour : WG_FACE_COLOUR;
        add_face(mesh, f, mesh->anti ? WG_ANTI_FACE_COLOUR : colour, &triangles);
    }
    free(triangles.at);
    return ok;
}

/* A corner is named by the half that leaves it. The next one round its vertex lies across that corner's other
 * side. */
static wg_id next_corner(const wg_store *store, wg_id corner) {
    return wg_twin(wg_prev(store, corner));
}

static wg_xyz face_normal(const wg_store *store, const wg_mesh *mesh, wg_id half) {
    return mesh->faces.at[wg_face_of(store, half)].normal;
}

static double corner_angle(const wg_store *store, const wg_mesh *mesh, wg_id corner) {
    wg_xyz at = mesh->vertices.at[wg_origin(store, corner)].at;
    wg_xyz out = wg_xyz_minus(mesh->vertices.at[wg_target(store, corner)].at, at);
    wg_xyz back = wg_xyz_minus(mesh->vertices.at[wg_origin(store, wg_prev(store, corner))].at, at);
    return atan2(wg_xyz_length(wg_xyz_cross(out, back)), wg_xyz_dot(out, back));
}

/* The corner's own face and its smooth neighbours on both sides. */
static wg_xyz tip_normal(const wg_store *store, const wg_mesh *mesh, wg_id corner) {
    wg_xyz sum = face_normal(store, mesh, corner);
    const wg_id across[2] = {wg_twin(corner), next_corner(store, corner)};
    for (int i = 0; i < 2; i++)
        if (mesh->edges.at[wg_edge_of(across[i])].facet)
            sum = wg_xyz_plus(sum, face_normal(store, mesh, across[i]));
    return wg_xyz_unit(sum);
}

/* Smooths the corners from `first` up to the next sharp edge, and returns the corner beyond it. */
static wg_id smooth_fan(const wg_store *store, const wg_mesh *mesh, wg_id first, wg_xyz *normals) {
    wg_xyz sum = {{0}};
    wg_id end = first;
    size_t count = 0;
    do {
        sum = wg_xyz_plus(sum, wg_xyz_times(face_normal(store, mesh, end), corner_angle(store, mesh, end)));
        end = next_corner(store, end);
        count++;
    } while (end != first && mesh->edges.at[wg_edge_of(end)].facet);
    wg_xyz mean = wg_xyz_unit(sum);
    for (wg_id corner = first; count-- > 0; corner = next_corner(store, corner)) {
        bool blunt = wg_xyz_dot(mean, face_normal(store, mesh, corner)) >= COS_OF_BLUNT_TIP;
        normals[corner] = blunt ? mean : tip_normal(store, mesh, corner);
    }
    return end;
}

static wg_xyz *corner_normals(const wg_store *store, const wg_mesh *mesh) {
    wg_xyz *normals = WG_NEW(wg_xyz, 2 * mesh->edges.count);
    WG_EACH_VERTEX (v, store) {
        wg_id first = store->vertices[v].half;
        if (first == WG_NONE)
            continue;
        WG_EACH_HALF_AT (h, store, v) {
            if (!mesh->edges.at[wg_edge_of(h)].facet)
                first = h;
        }
        for (wg_id fan = first; (fan = smooth_fan(store, mesh, fan, normals)) != first;)
            continue;
    }
    return normals;
}

static void set_normals(const wg_store *store, wg_mesh *mesh) {
    WG_FREED wg_xyz *of_corner = corner_normals(store, mesh);
    WG_FREED wg_xyz *in_this_face = WG_NEW_ZEROED(wg_xyz, mesh->vertices.count);
    WG_EACH_FACE (f, store) {
        const wg_mesh_face *face = &mesh->faces.at[f];
        WG_EACH_LOOP_OF (l, store, f) {
            if (store->loops[l].half == WG_NONE)
                in_this_face[store->loops[l].lone_vertex] = face->normal;
            WG_EACH_HALF_OF (h, store, l) {
                in_this_face[wg_origin(store, h)] = of_corner[h];
            }
        }
        for (wg_id i = 0; i < face->triangle_count; i++) {
            wg_mesh_triangle *triangle = &mesh->triangles.at[face->first_triangle + i];
            for (int c = 0; c < 3; c++)
                for (int k = 0; k < 3; k++)
                    triangle->normal[c][k] = (float)in_this_face[triangle->corner[c]].at[k];
        }
    }
}

bool wg_mesh_of(wg_job *job, wg_body *body, bool anti, wg_mesh *result) {
    WG_BODY *shown = anti ? wg_body_anti(body) : wg_body_retain(body);
    const wg_store *store = wg_body_numbered(job, shown);
    if (!store)
        return false;
    uint32_t edge_colour = wg_body_edge_colour(body);
    result->anti = anti;
    result->edge_colour = anti ? WG_ANTI_EDGE_COLOUR : edge_colour ? edge_colour : WG_EDGE_COLOUR;
    result->closed = (store->state.facts & (WG_SOLID | WG_UNBOUNDED)) == WG_SOLID;
    WG_EXACT *exact = wg_exact_new();
    if (!copy_vertices(job, exact, store, result) || !triangulate_faces(job, exact, store, result))
        return false;
    copy_edges(store, result);
    set_normals(store, result);
    return true;
}

void wg_mesh_clear(wg_mesh *mesh) {
    free(mesh->vertices.at);
    free(mesh->edges.at);
    free(mesh->faces.at);
    free(mesh->triangles.at);
    free(mesh->rings.at);
    *mesh = (wg_mesh){0};
}
