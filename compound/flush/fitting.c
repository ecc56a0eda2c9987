/* The plane that a class takes: one of its faces' own, or a new one through given points. */
#include "compound/flush/incidences.h"

/* Past this a plane's integers cost more than a crease does. */
enum { LONGEST_PLANE_LIMBS = 96 };
enum { OFFERS_TRIED = 4 };
/* A face that grows step by step is then seldom rebuilt just to note its uncertainty. */
static const double HEADROOM = 1.25;

static bool holds_anchors(wg_incidences *c, const wg_plane_class *plane, const wg_plane *candidate) {
    for (size_t i = 0; i < plane->value.anchors.count; i++)
        if (wg_side(c->exact, candidate, &plane->value.anchors.at[i]->value.point))
            return false;
    return true;
}

/*
 * How uncertain the class is once it lies in the span's plane; or -1 if a vertex would move by more than
 * `slack` times the two uncertainties. A face is then as uncertain as it was and as far as it moved, unless
 * the span vouches for more. Since that is a greatest and no sum, a chain of operations does not add it up.
 */
static double uncertainty_in(wg_incidences *c, const wg_plane_class *plane, const wg_span *span,
                             double slack) {
    double most = span->uncertainty;
    for (size_t i = 0; i < plane->faces.count; i++) {
        const wg_store *s = wg_store_of(c, plane->faces.at[i]);
        const wg_plane *old = wg_face_record(c, plane->faces.at[i])->plane;
        double own = wg_plane_uncertainty(old), allowed = slack * (own + span->uncertainty);
        if (wg_planes_agree(c->exact, old, span->plane))
            continue;
        WG_EACH_HALF_ROUND(h, s, plane->faces.at[i] / 2) {
            const wg_point *p = wg_half_start(s, h);
            double height = fabs(wg_height(c->exact, span->plane, p, p->uncertainty ? allowed : 0));
            if (height > (p->uncertainty ? allowed : 0))
                return -1;
            most = wg_most(most, wg_least(own + height, span->uncertainty * wg_leverage(span, p)));
        }
    }
    return most;
}

static double doubt_of(const wg_plane_offer *offer, int senior) {
    return offer->span.uncertainty * (offer->operand == senior ? 1 : 4) / sqrt(offer->span.area + 0x1p-1000);
}

const wg_plane *wg_choose_plane(wg_incidences *c, const wg_plane_class *plane, int senior) {
    double passed = -1;
    for (int tries = 0; tries < OFFERS_TRIED; tries++) {
        const wg_plane_offer *best = NULL;
        for (const wg_plane_offer *o = plane->offers.at; o && o < plane->offers.at + plane->offers.count; o++)
            if (doubt_of(o, senior) > passed && (!best || doubt_of(o, senior) < doubt_of(best, senior)))
                best = o;
        if (!best)
            break;
        passed = doubt_of(best, senior);
        double uncertainty =
            holds_anchors(c, plane, best->span.plane) ? uncertainty_in(c, plane, &best->span, 2) : -1;
        if (uncertainty < 0)
            continue;
        if (uncertainty <= (1 + 0x1p-30) * wg_plane_uncertainty(best->span.plane))
            return best->span.plane;
        wg_plane *copy = wg_plane_copy(c->exact, c->pool, best->span.plane);
        wg_plane_set_uncertainty(copy, HEADROOM * uncertainty);
        return copy;
    }
    return NULL;
}

/* How far the point is from the line or point that is held so far. */
static double spread_with(const wg_span *held, int count, const wg_point *p) {
    if (!count)
        return 1;
    wg_xyz origin = wg_position(held->corners[0]), offset = wg_xyz_minus(wg_position(p), origin);
    if (count > 1)
        offset = wg_xyz_cross(offset, wg_xyz_unit(wg_xyz_minus(wg_position(held->corners[1]), origin)));
    return wg_xyz_length(offset);
}

static void keep_wider(wg_span *held, int count, const wg_point *p, double *widest) {
    double spread = spread_with(held, count, p);
    if (spread > *widest) {
        *widest = spread;
        held->corners[count] = p;
    }
}

/*
 * An anchor if one is clear of what is held; else a vertex, which then need not move. But one with long
 * integers is shortened into `room`, or planes that are fitted again and again would get ever longer ones.
 */
static bool pick_corner(wg_incidences *c, const wg_plane_class *plane, wg_span *held, int count,
                        wg_point *room) {
    double of_anchors = 0, of_vertices = 0;
    wg_span other = *held;
    for (size_t i = 0; i < plane->value.anchors.count; i++)
        keep_wider(held, count, &plane->value.anchors.at[i]->value.point, &of_anchors);
    for (size_t i = 0; i < plane->faces.count; i++) {
        wg_element_of face = plane->faces.at[i];
        const wg_store *s = wg_store_of(c, face);
        WG_EACH_HALF_OF (h, s, s->faces[face / 2].outer) {
            wg_point_class *point = c->point_of[face & 1][wg_origin(s, h)];
            if (!point || !wg_point_root(point)->value.fixed)
                keep_wider(&other, count, wg_half_start(s, h), &of_vertices);
        }
    }
    if (of_anchors < of_vertices / 1024) {
        *room = wg_point_shortened(c->exact, c->pool, other.corners[count]);
        held->corners[count] = room;
    }
    return of_anchors > 0 || of_vertices > 0;
}

const wg_plane *wg_fit_plane(wg_incidences *c, const wg_plane_class *plane) {
    wg_span span = {0};
    wg_point room[3];
    for (int count = 0; count < 3; count++)
        if (!pick_corner(c, plane, &span, count, &room[count]))
            return NULL;
    wg_plane *fitted = wg_plane_through(c->exact, c->pool, span.corners[0], span.corners[1], span.corners[2]);
    if (!fitted || abs(fitted->row->sizes[fitted->axis]) > LONGEST_PLANE_LIMBS ||
        !holds_anchors(c, plane, fitted))
        return NULL;
    span.plane = fitted;
    span.uncertainty = wg_plane_uncertainty(fitted);
    if (uncertainty_in(c, plane, &span, 3) < 0)
        return NULL;
    /* Its corners' boxes are wider than the face's own uncertainty, so that is carried on instead. */
    double moved = 0;
    for (int k = 0; k < 3; k++)
        moved = wg_most(moved, fabs(wg_height(c->exact, plane->reference.plane, span.corners[k],
                                              plane->reference.uncertainty)));
    wg_plane_set_uncertainty(fitted, wg_least(2 * span.uncertainty, plane->reference.uncertainty + moved));
    return fitted;
}
