/*
 * Slabs: flat faces of other bodies, each swept by one vector. They let the set operations on solids serve
 * for laminae and sections too.
 */
#ifndef WG_SLAB_H
#define WG_SLAB_H

#include "compound/operations/flat.h"
#include "euler/store/body.h"

typedef struct {
    const wg_flat *flat;
    const wg_vector *lift; /* it points to the normal's side */
    bool borrows_paint;    /* each wall is painted as the face across its edge. The bodies must have planes */
} wg_sweeping;

/* Sweeps the body's faces that lie in the plane and look along its normal. */
wg_body *wg_slab_of_faces(wg_job *job, const wg_sweeping *sweeping, wg_body *body);
/* Sweeps a solid's section: the cut face of what lies `behind`, and its own faces that look back from there.
 */
wg_body *wg_slab_of_section(wg_job *job, const wg_sweeping *sweeping, wg_body *behind, wg_body *solid);

/* The lamina that a slab stands on. Its odd-numbered faces look along the normal. */
wg_body *wg_slab_footprint(wg_job *job, wg_body *solid, const wg_flat *flat);

#endif
