/*
 * Where features are no larger than their uncertainty, the incidences may contradict each other. Realizing
 * them would then move things far, or fold faces that were folded before, with ever longer integers.
 */
#include "compound/flush/incidences.h"

/* A plane may be drawn out so far beyond its face that it is this many times less certain. */
enum { FURTHEST = 16 };
/* Each folding of a fold makes integers about nine times as long. Only faces that coincide are worth that. */
enum { LIMBS_FOR_FACES = 2048, LIMBS_FOR_LESS = 64 };
/* Folds through many edges that are only so many times their uncertainty would cross each other. */
enum { SHORT_EDGE = 4, FEW_SHORT_EDGES = 16 };

static bool any_faces_coincide(const wg_incidences *c) {
    for (size_t i = 0; i < c->planes.count; i++)
        if (wg_is_shared(c->planes.at[i]))
            return true;
    return false;
}

/* A point may slide along its faces, as that does not move the surface. */
static bool stays_near_its_faces(wg_incidences *c, const wg_point_class *point, double most) {
    for (size_t i = 0; i < point->vertices.count; i++)
        most = wg_most(
            most, wg_sum_of_sizes(wg_point_lasting_uncertainty(wg_old_point(c, point->vertices.at[i])).at));
    for (size_t i = 0; i < point->vertices.count; i++) {
        wg_vertex_of v = wg_vertex_in(c, point->vertices.at[i]);
        WG_EACH_HALF_AT (h, v.store, v.vertex) {
            const wg_plane *plane = v.store->faces[wg_face_of(v.store, h)].plane;
            if (fabs(wg_height(c->exact, plane, &point->value.point, most)) > FURTHEST * most)
                return false;
        }
    }
    return true;
}

bool wg_moves_are_small(wg_incidences *c) {
    double most = 0;
    for (size_t i = 0; i < c->planes.count; i++)
        most = wg_most(most, c->planes.at[i]->reference.uncertainty);
    for (size_t i = 0; i < c->points.count; i++) {
        wg_point_class *point = c->points.at[i];
        if (point->value.fixed && !stays_near_its_faces(c, point, most))
            return false;
    }
    return true;
}

typedef struct {
    size_t edges, short_edges, limbs;
} folds;

static void survey(wg_incidences *c, wg_element_of face, folds *f) {
    const wg_store *s = wg_store_of(c, face);
    WG_EACH_HALF_ROUND(h, s, face / 2) {
        wg_point_class *point = c->point_of[face & 1][wg_origin(s, h)];
        point = point ? wg_point_root(point) : NULL;
        const wg_point *p = point && point->value.fixed ? &point->value.point : wg_half_start(s, h);
        /* A triangle's plane has integers as long as those of its three corners together. */
        size_t limbs = 3 * mpz_size(wg_point_homogeneous(c->exact, p)->at[3]);
        f->limbs = limbs > f->limbs ? limbs : f->limbs;
        f->edges++;
        f->short_edges += wg_spans_within(wg_half_start(s, h), wg_half_end(s, h), SHORT_EDGE);
    }
}

bool wg_folds_are_sound(wg_incidences *c) {
    folds f = {0};
    for (size_t i = 0; i < c->planes.count; i++) {
        const wg_plane_class *plane = c->planes.at[i];
        for (size_t j = 0; plane->value.state == WG_CREASED && j < plane->faces.count; j++)
            survey(c, plane->faces.at[j], &f);
    }
    return f.short_edges <= FEW_SHORT_EDGES + f.edges / 8 &&
           f.limbs <= (any_faces_coincide(c) ? LIMBS_FOR_FACES : LIMBS_FOR_LESS);
}
