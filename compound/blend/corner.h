/* One corner while it is being planned. Private to corners.c and its helpers. */
#ifndef WG_BLEND_CORNER_H
#define WG_BLEND_CORNER_H

#include "compound/blend/plan.h"

typedef struct {
    wg_blend_plan *plan;
    const wg_ground *ground;
    const wg_ids *spokes;
    wg_id vertex;
    wg_rest *rests; /* across each arm, at the vertex */
    wg_skin_face model;
    wg_ids loop;
} wg_blend_corner;

static inline wg_id wg_spoke(const wg_blend_corner *c, size_t i) {
    return c->spokes->at[i % c->spokes->count];
}

static inline bool wg_is_arm(const wg_blend_corner *c, size_t i) {
    return c->plan->arms[wg_spoke(c, i)] != WG_NONE;
}

static inline int wg_spoke_convexity(const wg_blend_corner *c, size_t i) {
    return c->ground->convexity[wg_edge_of(wg_spoke(c, i))];
}

static inline wg_section *wg_spoke_section(const wg_blend_corner *c, size_t i) {
    return wg_section_of_arm(c->plan, wg_spoke(c, i));
}

static inline wg_joint wg_joint_of(const wg_blend_corner *c) {
    return c->plan->junctions[c->vertex].joint;
}

/* ---- contacts.c: about the sheet between spokes i and i + 1. Distances are along those two. ---- */
/* Whether it ends in an acute angle. */
bool wg_is_narrow(const wg_blend_corner *c, size_t i);
/* Whether its arms run nearly together, and are not both straight. */
bool wg_is_slender(const wg_blend_corner *c, size_t i);
/* Where the arms' contacts cross, from a guess. */
bool wg_cross_contacts(const wg_blend_corner *c, size_t i, double distances[2]);
/* Where they cross for the last time before they are well apart. */
bool wg_part_contacts(const wg_blend_corner *c, size_t i, double distances[2]);
/* Whichever of those two suits. */
bool wg_meet_contacts(const wg_blend_corner *c, size_t i, double distances[2]);
/* On the half's sheet, but not beyond the two spokes that bound it, though that may be the same sheet. */
wg_footing wg_footing_beside(const wg_blend_corner *c, wg_id half, const wg_footing *near, wg_xyz point);

/* ---- rolls.c ---- False, with nothing added, if the ball finds no way round the odd arm's fillet. */
bool wg_add_roll(wg_blend_corner *c, size_t odd);

#endif
