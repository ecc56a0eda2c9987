/* Merges the triangles of a hull into the faces of a solid. */
#ifndef WG_HULL_FACES_H
#define WG_HULL_FACES_H

#include "compound/shapes/quickhull.h"

typedef struct {
    bool numbered; /* by position; otherwise its slots are not numbers */
    bool round;    /* faces that meet gently are one group */
} wg_hull_style;

/* Where it can, the store shares the points and planes of the bodies, and holds their pools. */
wg_store *wg_hull_store(wg_job *job, wg_hull_points *set, const wg_hull_facets *facets, wg_hull_style style);

#endif
