#include "compound/deform/matching.h"

#include "euler/base/xyz.h"

typedef struct {
    const wg_store *a, *b;
    wg_id *image;            /* for each half of a, its half of b, or WG_NONE */
    bool *taken;             /* for each half of b */
    wg_ids trail;            /* the halves of a that the present attempt has paired */
    wg_xyz *near_a, *near_b; /* from the mean of the vertices */
} matcher;

static wg_id half_between(const wg_store *store, wg_id from, wg_id to) {
    /* Walking round both ends in step costs only as much as the smaller does. */
    wg_id out = store->vertices[from].half, back = store->vertices[to].half;
    if (out == WG_NONE || back == WG_NONE)
        return WG_NONE;
    do {
        if (wg_target(store, out) == to)
            return out;
        if (wg_target(store, back) == from)
            return wg_twin(back);
        out = wg_twin(wg_prev(store, out));
        back = wg_twin(wg_prev(store, back));
    } while (out != store->vertices[from].half && back != store->vertices[to].half);
    return WG_NONE;
}

static wg_id image_by_partners(const wg_store *a, const wg_store *b, const wg_id *partner, wg_id half) {
    return half_between(b, partner[wg_origin(a, half)], partner[wg_target(a, half)]);
}

bool wg_edges_are_among(const wg_store *a, const wg_store *b, wg_id *partner) {
    if (a->state.vertex_count != b->state.vertex_count)
        return false;
    wg_id next = 0;
    WG_EACH_VERTEX (v, a) {
        while (!wg_vertex_lives(b, next))
            next++;
        partner[v] = next++;
    }
    WG_EACH_EDGE (e, a)
        if (image_by_partners(a, b, partner, 2 * e) == WG_NONE)
            return false;
    return true;
}

static bool takes_faces_to_faces(const wg_store *a, const wg_store *b, const wg_id *partner) {
    WG_EACH_FACE (face, a) {
        wg_id image_face = WG_NONE;
        WG_EACH_LOOP_OF (loop, a, face)
            WG_EACH_HALF_OF (half, a, loop) {
                wg_id image = image_by_partners(a, b, partner, half);
                if (image_face == WG_NONE)
                    image_face = wg_face_of(b, image);
                if (wg_face_of(b, image) != image_face)
                    return false;
            }
    }
    return true;
}

static wg_xyz *centred_positions(const wg_store *store) {
    WG_EXACT *exact = wg_exact_new();
    wg_xyz *positions = WG_NEW(wg_xyz, store->state.vertex_slots), sum = {0};
    WG_EACH_VERTEX (v, store) {
        wg_point_round(exact, wg_point_of(store, v), positions[v].at);
        sum = wg_xyz_plus(sum, positions[v]);
    }
    WG_EACH_VERTEX (v, store)
        positions[v] = wg_xyz_minus(positions[v], wg_xyz_times(sum, 1.0 / store->state.vertex_count));
    return positions;
}

static bool pair(matcher *m, wg_id half, wg_id image) {
    if (m->image[half] != WG_NONE)
        return m->image[half] == image;
    if (m->taken[image] ||
        wg_is_ring(m->a, m->a->halves[half].loop) != wg_is_ring(m->b, m->b->halves[image].loop))
        return false;
    m->image[half] = image;
    m->taken[image] = true;
    WG_PUSH(m->trail, half);
    return true;
}

/* One pair of halves decides all that edges connect to it. Returns the cost, or gives up at the budget. */
static double spread(matcher *m, wg_id half, wg_id image, double budget) {
    m->trail.count = 0;
    if (!pair(m, half, image))
        return INFINITY;
    double cost = 0;
    for (size_t i = 0; i < m->trail.count; i++) {
        wg_id h = m->trail.at[i], g = m->image[h];
        wg_xyz gap = wg_xyz_minus(m->near_a[wg_origin(m->a, h)], m->near_b[wg_origin(m->b, g)]);
        cost += fmin(wg_xyz_dot(gap, gap), 1e290);
        if (cost >= budget || !pair(m, wg_twin(h), wg_twin(g)) ||
            !pair(m, wg_next(m->a, h), wg_next(m->b, g)))
            return INFINITY;
    }
    return cost;
}

static void retract(matcher *m) {
    for (size_t i = 0; i < m->trail.count; i++) {
        m->taken[m->image[m->trail.at[i]]] = false;
        m->image[m->trail.at[i]] = WG_NONE;
    }
}

static bool match_part(wg_job *job, matcher *m, wg_id half) {
    wg_id best = WG_NONE, halves = 2 * m->b->state.edge_slots;
    double least = INFINITY;
    for (wg_id image = 0; image < halves; image++) {
        if (!wg_edge_lives(m->b, wg_edge_of(image)))
            continue;
        if (image % 256 == 0 && !wg_proceed(job, "pairing the vertices", (double)image / halves))
            return false;
        double cost = spread(m, half, image, least);
        retract(m);
        if (cost < least) {
            least = cost;
            best = image;
        }
    }
    return best != WG_NONE && spread(m, half, best, INFINITY) < INFINITY;
}

static bool search(wg_job *job, const wg_store *a, const wg_store *b, wg_id *partner) {
    WG_FREED wg_id *image = WG_NEW(wg_id, 2 * (size_t)a->state.edge_slots);
    WG_FREED bool *taken = WG_NEW_ZEROED(bool, 2 * (size_t)b->state.edge_slots);
    WG_FREED wg_xyz *near_a = centred_positions(a);
    WG_FREED wg_xyz *near_b = centred_positions(b);
    memset(image, 0xff, 2 * (size_t)a->state.edge_slots * sizeof *image);
    matcher m = {a, b, image, taken, {0}, near_a, near_b};
    bool matched = true;
    WG_EACH_VERTEX (v, a) {
        wg_id half = a->vertices[v].half;
        matched = matched && half != WG_NONE && (image[half] != WG_NONE || match_part(job, &m, half));
        if (matched)
            partner[v] = wg_origin(b, image[half]);
    }
    free(m.trail.at);
    return matched;
}

bool wg_match_vertices(wg_job *job, const wg_store *a, const wg_store *b, wg_id *partner) {
    const wg_store_state *s = &a->state, *t = &b->state;
    if (s->vertex_count != t->vertex_count || s->edge_count != t->edge_count ||
        s->face_count != t->face_count || s->loop_count != t->loop_count)
        return wg_fail(job,
                       "the bodies differ in topology: one has %u vertices, %u edges and %u faces, the other "
                       "%u, %u and %u",
                       s->vertex_count, s->edge_count, s->face_count, t->vertex_count, t->edge_count,
                       t->face_count);
    if (wg_edges_are_among(a, b, partner) && takes_faces_to_faces(a, b, partner))
        return true;
    if (search(job, a, b, partner))
        return true;
    return !wg_stop_wanted(job) &&
           wg_fail(job, "the bodies differ in topology: their faces are joined differently");
}
