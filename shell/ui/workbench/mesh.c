/* A body's mesh, as the arrays that page/mesh.js reads. Each array is padded to a multiple of eight bytes. */
#include "shell/render/view/meshing.h"
#include "shell/ui/workbench/curves.h"
#include "shell/ui/workbench/routes.h"

#include <math.h>

/* Room for an array at the end of the reply. It lasts until the next is asked for. */
static void *add_array(wg_buffer *reply, size_t count, size_t size) {
    size_t bytes = (count * size + 7) / 8 * 8;
    void *array = memset(wg_buffer_room(reply, bytes), 0, bytes);
    wg_buffer_cut(reply, reply->length + bytes);
    return array;
}

typedef struct {
    const wg_mesh *mesh;
    wg_xyz centre, half;
    double radius;
    wg_ids vertices, edges; /* the live slots; edges inside smooth surfaces come last */
    size_t true_edges;
    wg_id *index_of_vertex;
} listing;

static void list_edges(listing *live, bool facets) {
    for (wg_id e = 0; e < live->mesh->edges.count; e++)
        if (live->mesh->edges.at[e].end[0] != WG_NONE && live->mesh->edges.at[e].facet == facets)
            WG_PUSH(live->edges, e);
}

static listing list_elements(const wg_mesh *mesh) {
    listing live = {.mesh = mesh, .index_of_vertex = WG_NEW(wg_id, mesh->vertices.count)};
    for (wg_id v = 0; v < mesh->vertices.count; v++) {
        live.index_of_vertex[v] = (wg_id)live.vertices.count;
        if (mesh->vertices.at[v].lives)
            WG_PUSH(live.vertices, v);
    }
    list_edges(&live, false);
    live.true_edges = live.edges.count;
    list_edges(&live, true);
    if (live.vertices.count) {
        live.half = wg_xyz_times(wg_xyz_minus(mesh->extent.hi, mesh->extent.lo), 0.5);
        live.centre = wg_xyz_plus(mesh->extent.lo, live.half);
        live.radius = fmax(live.half.x, fmax(live.half.y, live.half.z));
    }
    return live;
}

static void add_header(wg_buffer *reply, const listing *live) {
    const wg_mesh *mesh = live->mesh;
    const double box[] = {live->centre.x, live->centre.y, live->centre.z, live->half.x,
                          live->half.y,   live->half.z,   live->radius};
    const uint32_t counts[] = {live->vertices.count,  live->edges.count, live->true_edges,
                               mesh->triangles.count, mesh->edge_colour, mesh->anti,
                               mesh->closed};
    memcpy(add_array(reply, 1, sizeof box), box, sizeof box);
    memcpy(add_array(reply, 1, sizeof counts), counts, sizeof counts);
}

static void add_numbers(wg_buffer *reply, const wg_ids *slots) {
    uint32_t *numbers = add_array(reply, slots->count, sizeof *numbers);
    for (size_t i = 0; i < slots->count; i++)
        numbers[i] = slots->at[i] + 1;
}

static void add_vertices(wg_buffer *reply, const listing *live) {
    float(*positions)[3] = add_array(reply, live->vertices.count, sizeof *positions);
    for (size_t i = 0; live->radius > 0 && i < live->vertices.count; i++) {
        wg_xyz offset = wg_xyz_minus(live->mesh->vertices.at[live->vertices.at[i]].at, live->centre);
        wg_store_floats(positions[i], wg_xyz_times(offset, 1 / live->radius));
    }
    add_numbers(reply, &live->vertices);
}

static void add_edges(wg_buffer *reply, const listing *live) {
    uint32_t(*ends)[2] = add_array(reply, live->edges.count, sizeof *ends);
    for (size_t i = 0; i < live->edges.count; i++)
        for (int k = 0; k < 2; k++)
            ends[i][k] = live->index_of_vertex[live->mesh->edges.at[live->edges.at[i]].end[k]];
    add_numbers(reply, &live->edges);
}

static void add_triangles(wg_buffer *reply, const listing *live) {
    const wg_mesh_triangle *triangles = live->mesh->triangles.at;
    size_t count = live->mesh->triangles.count;
    uint32_t(*corners)[3] = add_array(reply, count, sizeof *corners);
    for (size_t t = 0; t < count; t++)
        for (int k = 0; k < 3; k++)
            corners[t][k] = live->index_of_vertex[triangles[t].corner[k]];
    uint32_t *faces = add_array(reply, count, sizeof *faces);
    for (size_t t = 0; t < count; t++)
        faces[t] = triangles[t].face + 1;
    uint32_t *colours = add_array(reply, count, sizeof *colours);
    for (size_t t = 0; t < count; t++)
        colours[t] = live->mesh->faces.at[triangles[t].face].colour;
    int8_t(*normals)[9] = add_array(reply, count, sizeof *normals);
    for (size_t t = 0; t < count; t++)
        for (int k = 0; k < 9; k++)
            normals[t][k] = (int8_t)lrintf(INT8_MAX * triangles[t].normal[k / 3][k % 3]);
}

static bool add_mesh(wg_job *job, wg_buffer *reply, wg_body *body, bool anti) {
    WG_MESH mesh = {0};
    if (!wg_mesh_of(job, body, anti, &mesh))
        return false;
    if (!anti)
        wg_guess_curves(wg_body_numbered(job, body), &mesh);
    listing live = list_elements(&mesh);
    add_header(reply, &live);
    add_vertices(reply, &live);
    add_edges(reply, &live);
    add_triangles(reply, &live);
    free(live.vertices.at);
    free(live.edges.at);
    free(live.index_of_vertex);
    return true;
}

void wg_get_mesh(wg_workbench *workbench, wg_exchange *exchange) {
    wg_job *job = &workbench->session->job;
    wg_body *body = wg_versions_body(workbench->versions, (uint64_t)wg_field_integer(exchange, "number", 0));
    exchange->type = "application/octet-stream";
    if (!body)
        wg_refuse(exchange, WG_HTTP_NOT_FOUND, "that version of the body is no longer kept");
    else if (!add_mesh(job, &exchange->reply, body, false) ||
             (wg_body_has_anti(body) && !add_mesh(job, &exchange->reply, body, true)))
        wg_refuse_as(exchange, WG_HTTP_FAILED, job);
}
