/*
 * Slabs: flat faces of other bodies, each swept by one vector. They let the set operations on solids serve
 * for laminae and sections too.
 */
#ifndef WG_SLAB_H
#define WG_SLAB_H

#include "compound/operations/flat.h"
#include "euler/store/assemble.h"

/* Which of a body's faces in the plane to sweep: those that look along its normal, or against it. */
enum { WG_FRONT_FACES = 1, WG_BACK_FACES = 2 };

typedef struct {
    const wg_flat *flat;
    const wg_vector *lift; /* it points to the normal's side */
    bool borrows_paint;    /* each wall is painted as the face across its edge, and not as the swept one */
    wg_builder *builder;   /* starts as NULL */
} wg_slab;

/* On failure the slab is abandoned. */
bool wg_slab_add(wg_job *job, wg_slab *slab, wg_body *body, unsigned which);
/* The union of all that was added. */
wg_body *wg_slab_finish(wg_job *job, wg_slab *slab);

/* The lamina that a slab stands on. Its odd-numbered faces look along the normal. */
wg_body *wg_slab_footprint(wg_job *job, wg_body *solid, const wg_flat *flat);

#endif
