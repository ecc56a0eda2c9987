/* Elements by kind, as users name them. An index is an element's number, less one. */
#ifndef WG_ELEMENTS_H
#define WG_ELEMENTS_H

#include "euler/store/store.h"

char wg_element_letter(wg_element_kind kind);      /* 'V' */
const char *wg_element_noun(wg_element_kind kind); /* "vertex" */

/* These three are for faces, loops, edges and vertices. */
wg_id wg_element_slots(const wg_store *store, wg_element_kind kind);
bool wg_element_lives(const wg_store *store, wg_element_kind kind, wg_id index);
/* The error tells one that was killed from one that was never made. */
bool wg_require_element(wg_job *job, const wg_store *store, wg_element_kind kind, wg_id index);

/* The largest wg_point_radius of its vertices: 0 if all are exact. */
double wg_vertex_uncertainty(const wg_store *store);

#endif
