/*
 * A simple body with many tools is cut into slabs, each of which meets only its own tools. The slabs are
 * small enough for the cache and can be shared among threads. This is spatial localisation, as in Tilove,
 * "A null-object detection algorithm for constructive solid geometry" (1984), over a k-d tree.
 *
 *     +--------:--------+
 *     | o  o   :  o  o  |      body - tools  =  (body * left - its tools) + (body * right - its tools)
 *     | o  o  (:) o  o  |
 *     +--------:--------+      A tool that the cut passes through is used on both sides.
 *
 * The slabs cover the body's box, and meet exactly, as a cut is at a float. So the identity holds for any
 * cuts, and the estimates here only choose among them. The union leaves no trace: the faces at a cut lie face
 * to face and go, and minimal form merges the rest. A leaf and its twins share one range of face groups.
 */
#include "compound/csg_tree/grouping.h"
#include "euler/store/assemble.h"

#include <math.h>

enum { SLAB_FACES = 1500, TOOLS_TO_BODY = 16, TRIED_CUTS = 9 };

typedef struct {
    wg_pool *pool;
    wg_set_node *body;
    wg_version **unit_cube;
} slicing;

typedef struct {
    int axis;
    float at;
    double shared; /* the faces of the tools that it passes through */
} cut;

static wg_version *unit_cube(void) {
    static const wg_id faces[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                      {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
    wg_builder *builder = wg_builder_new();
    for (int corner = 0; corner < 8; corner++)
        wg_builder_doubles(builder, (double[]){corner & 1, corner >> 1 & 1, corner >> 2});
    for (int f = 0; f < 6; f++)
        wg_builder_face(builder, faces[f], 4, (wg_paint){0});
    wg_job job = {0};
    WG_BODY *cube = wg_assemble(&job, builder, WG_SOUND | WG_CONVEX);
    return wg_version_retain(wg_body_version(cube));
}

static wg_set_node *block(slicing *s, const wg_box *box) {
    if (!*s->unit_cube)
        *s->unit_cube = wg_keep_version(s->pool, unit_cube());
    wg_affine *map = wg_new_map(s->pool);
    for (int k = 0; k < 3; k++) {
        wg_number_set_double(&map->shift.at[k], box->lo[k]);
        wg_number_set_double(&map->row[k].at[k], box->hi[k]);
        wg_number_subtract(&map->row[k].at[k], map->row[k].at[k], map->shift.at[k]);
    }
    wg_set_node *node = wg_set_node_new(s->pool, WG_SET_LEAF, NULL, 0);
    node->version = *s->unit_cube;
    node->map = map;
    node->box = *box;
    node->faces = 6;
    node->is_slab = true;
    node->colour = s->body->colour;
    return node;
}

static wg_set_node *twin_of(wg_pool *pool, wg_set_node *leaf) {
    wg_set_node *twin = wg_set_node_new(pool, WG_SET_LEAF, NULL, 0);
    twin->version = leaf->version;
    twin->map = leaf->map;
    twin->box = leaf->box;
    twin->faces = leaf->faces;
    twin->colour = leaf->colour;
    twin->original = leaf->original ? leaf->original : leaf;
    return twin;
}

/* A cut must part the tools about evenly, and only a leaf can be used on both sides. */
static void try_cut(cut *best, cut tried, wg_set_node *const *tools, size_t count, double faces) {
    double below = 0;
    for (size_t i = 0; i < count; i++) {
        bool reaches_below = tools[i]->box.lo[tried.axis] < tried.at;
        bool reaches_above = tools[i]->box.hi[tried.axis] > tried.at;
        below += reaches_above ? 0 : tools[i]->faces;
        if (reaches_below && reaches_above)
            tried.shared += tools[i]->kind == WG_SET_LEAF ? tools[i]->faces : INFINITY;
    }
    double imbalance = fabs(2 * below + tried.shared - faces);
    if (imbalance < faces / 3 && (tried.shared += imbalance / 8) < best->shared)
        *best = tried;
}

static bool choose_cut(cut *best, const wg_box *slab, wg_set_node **tools, size_t count) {
    double faces = 0;
    for (size_t i = 0; i < count; i++)
        faces += tools[i]->faces;
    int axis = wg_set_tree_widest_axis(tools, count);
    *best = (cut){axis, NAN, faces / 5};
    WG_FREED wg_set_node **sorted = wg_alloc_copy(tools, count, sizeof(wg_set_node *));
    wg_set_tree_sort(sorted, count, axis);
    for (size_t i = 0; faces > SLAB_FACES && i < TRIED_CUTS; i++) {
        /* Just past a tool is where a gap is likeliest. */
        const wg_box *box = &sorted[count * (i + 2 * (size_t)TRIED_CUTS) / (5 * (size_t)TRIED_CUTS)]->box;
        float at = box->hi[axis] + (box->hi[axis] - box->lo[axis]) / 64;
        if (at > slab->lo[axis] && at < slab->hi[axis])
            try_cut(best, (cut){axis, at, 0}, tools, count, faces);
    }
    return !isnan(best->at);
}

static wg_set_node *slice(slicing *s, const wg_box *slab, wg_set_node **tools, size_t count, bool whole) {
    cut c;
    if (!count || !choose_cut(&c, slab, tools, count)) {
        wg_set_node *parts[] = {whole ? s->body : twin_of(s->pool, s->body), whole ? NULL : block(s, slab)};
        return wg_set_tree_subtract(s->pool, wg_set_tree_intersect(s->pool, parts, whole ? 1 : 2), tools,
                                    count);
    }
    wg_set_nodes sides[2] = {{0}};
    for (size_t i = 0; i < count; i++) {
        bool below = tools[i]->box.lo[c.axis] < c.at;
        WG_PUSH(sides[!below], tools[i]);
        if (below && tools[i]->box.hi[c.axis] > c.at)
            WG_PUSH(sides[1], twin_of(s->pool, tools[i]));
    }
    wg_set_node *halves[2];
    for (int side = 0; side < 2; side++) {
        wg_box half = *slab;
        (side ? half.lo : half.hi)[c.axis] = c.at;
        halves[side] = slice(s, &half, sides[side].at, sides[side].count, false);
        free(sides[side].at);
    }
    wg_set_node *both = wg_set_tree_unite(s->pool, (wg_set_node *[]){halves[0], halves[1]}, 2);
    both->is_seam |= both != halves[0] && both != halves[1];
    return both;
}

wg_set_node *wg_set_tree_subtract_by_slabs(wg_pool *pool, wg_set_node *body, wg_set_node **tools,
                                           size_t count, wg_version **cube) {
    double faces = 0;
    for (size_t i = 0; i < count; i++)
        faces += tools[i]->faces;
    wg_box around = body->box;
    bool finite = true;
    for (int k = 0; k < 3; k++)
        finite &= isfinite(around.hi[k] - around.lo[k]);
    /* Each slab reads all of the body. */
    if (body->kind != WG_SET_LEAF || !finite || body->faces * TOOLS_TO_BODY > SLAB_FACES ||
        faces < 2 * SLAB_FACES)
        return wg_set_tree_subtract(pool, body, tools, count);
    return slice(&(slicing){pool, body, cube}, &around, tools, count, true);
}
