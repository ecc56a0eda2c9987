#include "compound/boolean/tight_pairs.h"

#include "euler/base/map.h"
#include "euler/spatial/oriented_tree.h"
#include "euler/triangulate/triangulate.h"

enum { FEW_CORNERS = 8, WORTH_THREADS = 2000 };

/* An operand's faces as polygons that fill their boxes. */
typedef struct {
    const wg_store *store;
    wg_polygons polygons;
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

static void cover_faces(cover *c, const wg_ids *loops) {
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
}

typedef struct {
    cover of[2];
    wg_map seen;
    wg_pair_visitor *visit;
    void *context;
} pairing;

static bool visit_once(void *context, wg_id first, wg_id second) {
    pairing *p = context;
    wg_id a = p->of[0].loops.at[first], b = p->of[1].loops.at[second];
    return (((a | b) & 1) && wg_map_enter(&p->seen, (uint64_t)a << 32 | b)->number++) ||
           p->visit(p->context, a / 2, b / 2);
}

bool wg_overlay_pair_tightly(wg_overlay *o, const wg_ids *const loops[2], wg_pair_visitor *visit,
                             void *context) {
    pairing p = {.of = {{.store = o->operands[0].store}, {.store = o->operands[1].store}},
                 .visit = visit,
                 .context = context};
#pragma omp parallel for if (loops[0]->count + loops[1]->count > WORTH_THREADS)
    for (int which = 0; which < 2; which++)
        cover_faces(&p.of[which], loops[which]);
    bool done = wg_oriented_tree_pairs(p.of[0].tree, p.of[1].tree, visit_once, &p);
    for (cover *c = p.of; c < p.of + 2; c++) {
        wg_oriented_tree_free(c->tree);
        free(c->loops.at);
    }
    wg_map_clear(&p.seen);
    return done;
}
