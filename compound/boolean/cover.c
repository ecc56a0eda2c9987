#include "compound/boolean/cover.h"

#include "euler/base/map.h"
#include "euler/exact/uncertainty.h"
#include "euler/spatial/oriented_tree.h"
#include "euler/triangulate/triangulate.h"

enum { FEW_CORNERS = 8 };

typedef struct wg_face_cover {
    const wg_store *store;
    wg_polygons polygons; /* the tree takes them over */
    wg_ids loops; /* for each polygon: twice the outer loop of its face, plus one if that has several */
    wg_oriented_tree *tree;
} cover;

static void add_corner(cover *c, const wg_point *p) {
    WG_PUSH(c->polygons.corners, wg_xyz_from(p->approx));
    c->polygons.touch = wg_most(c->polygons.touch, 2 * (wg_point_error(p) + wg_point_radius(p)));
}

static void end_polygon(cover *c, wg_id loop, bool among_several) {
    WG_PUSH(c->polygons.ends, (wg_id)c->polygons.corners.count);
    WG_PUSH(c->loops, 2 * loop + among_several);
}

/* True for a ring or an arc. A convex face has more area than any triangle of its corners. */
static bool is_hollow(const wg_store *store, wg_id face) {
    wg_xyz origin = wg_xyz_from(wg_half_start(store, store->loops[store->faces[face].outer].half)->approx),
           area = {0}, length = {0};
    size_t corners = 0;
    WG_EACH_LOOP_OF (l, store, face) {
        WG_EACH_HALF_OF (h, store, l) {
            wg_xyz from = wg_xyz_from(wg_half_start(store, h)->approx), out = wg_xyz_minus(from, origin);
            area = wg_xyz_plus(area, wg_xyz_normal(origin, from, wg_xyz_from(wg_half_end(store, h)->approx)));
            length = wg_xyz_dot(out, out) > wg_xyz_dot(length, length) ? out : length;
            corners++;
        }
    }
    double hull = 0;
    WG_EACH_HALF_OF (h, store, store->faces[face].outer) {
        hull =
            wg_most(hull, wg_xyz_length(wg_xyz_cross(
                              length, wg_xyz_minus(wg_xyz_from(wg_half_start(store, h)->approx), origin))));
    }
    return corners > FEW_CORNERS && wg_xyz_length(area) < 0.75 * hull;
}

cover *wg_face_cover_new(const wg_store *store, const wg_ids *loops) {
    cover *c = WG_NEW_ZEROED(cover, 1);
    c->store = store;
    WG_EXACT *exact = wg_exact_new();
    WG_TRIANGULATOR *triangulator = wg_triangulator_new(exact);
    wg_triangles triangles = {0};
    for (size_t i = 0; i < loops->count; i++) {
        wg_id loop = loops->at[i], face = c->store->loops[loop].face;
        triangles.count = 0;
        if (is_hollow(c->store, face) &&
            wg_triangulate_face(triangulator, c->store, face, &triangles) == WG_TRIANGULATED) {
            for (size_t t = 0; t < triangles.count; t++) {
                for (int k = 0; k < 3; k++)
                    add_corner(c, wg_point_of(c->store, triangles.at[t].corner[k]));
                end_polygon(c, loop, true);
            }
            continue;
        }
        WG_EACH_HALF_OF (h, c->store, loop) {
            add_corner(c, wg_half_start(c->store, h));
        }
        end_polygon(c, loop, false);
    }
    free(triangles.at);
    c->tree = wg_oriented_tree_new(&c->polygons);
    return c;
}

void wg_face_cover_free(cover *c) {
    if (!c)
        return;
    wg_oriented_tree_free(c->tree);
    WG_FREE_EACH(c->loops.at, c);
}

typedef struct {
    const cover *of[2];
    wg_map seen;
    wg_pair_visitor *visit;
    void *context;
} pairing;

static bool visit_once(void *context, wg_id first, wg_id second) {
    pairing *p = context;
    wg_id a = p->of[0]->loops.at[first], b = p->of[1]->loops.at[second];
    return (((a | b) & 1) && wg_map_enter(&p->seen, (uint64_t)a << 32 | b)->number++) ||
           p->visit(p->context, a / 2, b / 2);
}

bool wg_face_cover_pairs(cover *a, cover *b, wg_pair_visitor *visit, void *context) {
    pairing p = {.of = {a, b}, .visit = visit, .context = context};
    bool done = wg_oriented_tree_pairs(a->tree, b->tree, visit_once, &p);
    wg_map_clear(&p.seen);
    return done;
}

typedef struct {
    const wg_store *store;
    wg_ids *loops;
} finding;

static bool add_loops(void *context, wg_id outer, wg_id box) {
    (void)box;
    finding *f = context;
    WG_EACH_LOOP_OF (l, f->store, f->store->loops[outer].face) {
        WG_PUSH(*f->loops, l);
    }
    return true;
}

void wg_face_cover_find(cover *c, const wg_box *box, wg_ids *loops) {
    cover *query = WG_NEW_ZEROED(cover, 1);
    for (int i = 0; i < 8; i++)
        WG_PUSH(query->polygons.corners,
                wg_xyz_of(i & 1 ? box->hi[0] : box->lo[0], i & 2 ? box->hi[1] : box->lo[1],
                          i & 4 ? box->hi[2] : box->lo[2]));
    end_polygon(query, 0, false);
    query->tree = wg_oriented_tree_new(&query->polygons);
    wg_face_cover_pairs(c, query, add_loops, &(finding){c->store, loops});
    wg_face_cover_free(query);
}
