#include "shell/render/view/seams.h"

#include "euler/spatial/oriented_tree.h"

/* Smooth surfaces whose normals agree this well lie against each other, as a shaft does in its hole. */
#define COS_OF_TANGENCY 0.985

enum { PAIRS_BETWEEN_CHECKS = 65536 };

typedef struct {
    wg_job *job;
    wg_scene *scene;
    wg_xyz origin;
    wg_oriented_tree **trees; /* of each mesh, made when first needed */
    const wg_mesh *meshes[2];
    size_t pairs;
} seam_search;

typedef struct {
    wg_xyz corner[3], normal;
    const wg_mesh_triangle *source;
} placed_triangle;

/* Where a triangle meets a plane. */
typedef struct {
    wg_xyz end[2];
    int corner_on_plane; /* one of them, if a whole side lies in the plane; else -1 */
} chord;

/* It is scaled to the scene, so that floats hold it. */
static wg_box box_of(const seam_search *search, const wg_extent *extent) {
    if (wg_extent_is_empty(extent))
        return wg_box_empty();
    const wg_grain *grain = &search->scene->grain;
    double margin = 1e-6 + grain->touch / grain->size;
    wg_box box;
    for (int k = 0; k < 3; k++) {
        box.lo[k] = (float)((extent->lo.at[k] - search->origin.at[k]) / grain->size - margin);
        box.hi[k] = (float)((extent->hi.at[k] - search->origin.at[k]) / grain->size + margin);
    }
    return box;
}

static wg_oriented_tree *tree_of(seam_search *search, wg_id index) {
    if (search->trees[index])
        return search->trees[index];
    const wg_mesh *mesh = &search->scene->meshes.at[index];
    wg_polygons triangles = {.touch = search->scene->grain.touch, .pass_over_level = true};
    for (wg_id i = 0; i < mesh->triangles.count; i++) {
        wg_xyz corners[3];
        wg_mesh_corners(mesh, i, corners);
        WG_APPEND(triangles.corners, corners, 3);
        WG_PUSH(triangles.ends, (wg_id)triangles.corners.count);
    }
    return search->trees[index] = wg_oriented_tree_new(&triangles);
}

static placed_triangle place(const wg_mesh *mesh, wg_id index) {
    placed_triangle t = {.source = &mesh->triangles.at[index]};
    wg_mesh_corners(mesh, index, t.corner);
    t.normal = wg_xyz_unit(wg_xyz_normal(t.corner[0], t.corner[1], t.corner[2]));
    return t;
}

/* False if the triangle misses the other's plane, touches it at one point, or lies in it. */
static bool find_chord(const placed_triangle *t, const placed_triangle *other, double touch, chord *result) {
    double height[3];
    for (int c = 0; c < 3; c++)
        height[c] =
            wg_zero_within(wg_xyz_dot(wg_xyz_minus(t->corner[c], other->corner[0]), other->normal), touch);
    if (height[0] == 0 && height[1] == 0 && height[2] == 0)
        return false;
    int found = 0;
    result->corner_on_plane = -1;
    for (int c = 0; c < 3; c++) {
        int next = (c + 1) % 3;
        if (height[c] == 0 && height[next] == 0)
            result->corner_on_plane = c;
        if (height[c] == 0)
            result->end[found++] = t->corner[c];
        else if (height[next] != 0 && (height[c] < 0) != (height[next] < 0))
            result->end[found++] =
                wg_xyz_between(t->corner[c], t->corner[next], height[c] / (height[c] - height[next]));
    }
    return found == 2;
}

static bool are_tangent(const placed_triangle t[2], const chord chords[2]) {
    if (chords[0].corner_on_plane < 0 || chords[1].corner_on_plane < 0)
        return false;
    return fabs(wg_xyz_dot(wg_xyz_of_floats(t[0].source->normal[chords[0].corner_on_plane]),
                           wg_xyz_of_floats(t[1].source->normal[chords[1].corner_on_plane]))) >
           COS_OF_TANGENCY;
}

/* Both chords lie on one line, and the seam is the part that they share. */
static void add_overlap(seam_search *search, const placed_triangle t[2], const chord chords[2]) {
    wg_xyz start = chords[0].end[0], along = wg_xyz_minus(chords[0].end[1], start);
    double length = wg_xyz_length(along), speck = search->scene->grain.speck;
    if (length <= speck)
        return;
    double at[2];
    for (int i = 0; i < 2; i++)
        at[i] = wg_xyz_dot(wg_xyz_minus(chords[1].end[i], start), along) / length;
    int first = at[1] < at[0];
    if (wg_least(length, at[!first]) - wg_most(0, at[first]) <= speck)
        return;
    wg_seam seam = {.from = at[first] > 0 ? chords[1].end[first] : start,
                    .to = at[!first] < length ? chords[1].end[!first] : chords[0].end[1]};
    for (int i = 0; i < 2; i++) {
        int source = i ^ search->meshes[1]->anti; /* an anti-volume lends its look */
        seam.mesh[i] = search->meshes[source] - search->scene->meshes.at;
        seam.face[i] = t[source].source->face;
    }
    WG_PUSH(search->scene->seams, seam);
}

static bool meet_triangles(void *context, wg_id a, wg_id b) {
    seam_search *search = context;
    const placed_triangle t[2] = {place(search->meshes[0], a), place(search->meshes[1], b)};
    double touch = search->scene->grain.touch;
    chord chords[2];
    if (find_chord(&t[0], &t[1], touch, &chords[0]) && find_chord(&t[1], &t[0], touch, &chords[1]) &&
        !are_tangent(t, chords))
        add_overlap(search, t, chords);
    return ++search->pairs % PAIRS_BETWEEN_CHECKS != 0 || wg_proceed(search->job, NULL, 0);
}

static bool meet_meshes(void *context, wg_id a, wg_id b) {
    seam_search *search = context;
    wg_id first = a < b ? a : b, second = a < b ? b : a;
    search->meshes[0] = &search->scene->meshes.at[first];
    search->meshes[1] = &search->scene->meshes.at[second];
    return wg_oriented_tree_pairs(tree_of(search, first), tree_of(search, second), meet_triangles, search);
}

bool wg_find_seams(wg_job *job, wg_scene *scene) {
    size_t count = scene->meshes.count;
    WG_FREED wg_oriented_tree **trees = WG_NEW_ZEROED(wg_oriented_tree *, count);
    seam_search search = {.job = job, .scene = scene, .trees = trees};
    for (size_t i = 0; i < count; i++)
        if (!wg_extent_is_empty(&scene->meshes.at[i].extent))
            search.origin = scene->meshes.at[i].extent.lo;
    WG_FREED wg_box *boxes = WG_NEW(wg_box, count);
    for (size_t i = 0; i < count; i++)
        boxes[i] = box_of(&search, &scene->meshes.at[i].extent);
    wg_bvh *meshes = wg_bvh_new(boxes, count);
    bool ok = wg_bvh_pairs(meshes, meshes, meet_meshes, &search);
    wg_bvh_free(meshes);
    for (size_t i = 0; i < count; i++)
        wg_oriented_tree_free(trees[i]);
    return ok;
}
