/*
 * EOP/M: the Euler operators, with elements given by their address in command memory. Compound operations
 * are composed from these; compound/sweeps/prism.c is a short one to copy. eop_p.h describes each operator.
 *
 *     wg_work *w = wg_work_begin(job, model, base);
 *     wg_m_set_point(w, 1, &a);  wg_m_set_point(w, 2, &b);  wg_m_set_point(w, 3, &c);
 *     wg_m_mbflv(w, 1, 1);                                   vertex 1, at point 1
 *     wg_m_mev(w, wg_at(1), 2, 2);                           edge 2 and vertex 2, at point 2
 *     wg_m_mev(w, wg_at(2), 3, 3);
 *     wg_m_mef(w, wg_ccw(3, 3), wg_cw(1, 2), WG_LEFT, 0);    closes the triangle
 *     return wg_work_finish(w, &body);
 *
 * Each kind has a memory of its own, so point 2, vertex 2 and edge 2 are three things. The last argument,
 * `keep`, is where each thing that the operator makes is kept; 0 keeps nothing. After a failure the later
 * calls do nothing, and wg_work_finish reports it.
 */
#ifndef WG_EOP_M_H
#define WG_EOP_M_H

#include "euler/model/eop_n.h"

typedef struct wg_work wg_work;

/* Address 1 of the work area is M(base) of the model. With a base of 0 the area is private. */
wg_work *wg_work_begin(wg_job *job, wg_model *model, wg_address base);
/* Works on a body that exists, in its own place. Otherwise begin with wg_m_mbflv. */
void wg_work_on(wg_work *w, wg_place *place);
/* Frees the work. Unless something failed, *body becomes the body's value; it may be NULL. */
bool wg_work_finish(wg_work *w, wg_value *body);

bool wg_work_ok(const wg_work *w);
wg_job *wg_work_job(const wg_work *w); /* for the operation's own checks */
/* Marks the work as failed unless `if_so`, and returns whether it is still going. */
bool wg_work_require(wg_work *w, bool if_so);

/* The end of a new edge: a vertex, and the corner there. */
static inline wg_edge_end wg_at(wg_address vertex) {
    return (wg_edge_end){vertex, {WG_ANY_CORNER, 0}};
}
static inline wg_edge_end wg_cw(wg_address vertex, wg_address edge) {
    return (wg_edge_end){vertex, {WG_CW, edge}};
}
static inline wg_edge_end wg_ccw(wg_address vertex, wg_address edge) {
    return (wg_edge_end){vertex, {WG_CCW, edge}};
}
static inline wg_edge_end wg_in_face(wg_address vertex, wg_address face) {
    return (wg_edge_end){vertex, {WG_IN_FACE, face}};
}

void wg_m_set_point(wg_work *w, wg_address address, const wg_vector *position);
/* Borrowed until the address is set again. After a failure, the origin. */
const wg_vector *wg_m_point(wg_work *w, wg_address address);

/* Where an element is optional, address 0 leaves it out. */
void wg_m_mbflv(wg_work *w, wg_address point, wg_address keep);
void wg_m_kbflv(wg_work *w);
void wg_m_mev(wg_work *w, wg_edge_end from, wg_address point, wg_address keep);
void wg_m_mev_inward(wg_work *w, wg_address point, wg_edge_end to, wg_address keep);
void wg_m_kev(wg_work *w, wg_address edge, wg_address vertex);
void wg_m_mef(wg_work *w, wg_edge_end a, wg_edge_end b, wg_edge_side side, wg_address keep);
void wg_m_kef(wg_work *w, wg_address edge, wg_address face);
void wg_m_kemr(wg_work *w, wg_address edge, wg_address vertex, wg_address keep);
void wg_m_mekr(wg_work *w, wg_edge_end a, wg_edge_end b, wg_address keep);
void wg_m_kfmrh(wg_work *w, wg_address a, wg_address b, wg_address keep);
void wg_m_mfkrh(wg_work *w, wg_address ring, wg_address keep);
void wg_m_semv(wg_work *w, wg_address edge, wg_address point, wg_address keep);
void wg_m_jekv(wg_work *w, wg_address vertex);
void wg_m_ringmove(wg_work *w, wg_address ring, wg_address face);

/* Tells later MEFs to leave every ring where it is, which saves them a test of each. */
void wg_m_leave_rings(wg_work *w);
/* Faces that share a group other than 0 are one smooth surface. */
void wg_m_set_group(wg_work *w, wg_address face, uint32_t group);
/* After the last operator: facts such as WG_SOUND that are certain. They spare set operations a check. */
void wg_m_vouch(wg_work *w, uint32_t facts);

/* These fill addresses from `first` on with what the body already has, and return how many. */
wg_address wg_m_take_faces(wg_work *w, wg_address first);
wg_address wg_m_take_loops(wg_work *w, wg_address face, wg_address first); /* the outer loop first */
/* For each corner in turn: its vertex, the vertex's point, and the edge that arrives there. */
wg_address wg_m_take_corners(wg_work *w, wg_address loop, wg_address first);
/* Keeps the element of this number. */
void wg_m_take(wg_work *w, wg_element_kind kind, uint32_t number, wg_address keep);

#endif
