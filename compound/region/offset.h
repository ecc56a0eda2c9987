/*
 * Offsets and Minkowski sums of regions. Each traces the convolution of two boundaries, and keeps what that
 * winds round positively (Guibas, Ramshaw and Stolfi, "A kinetic framework for computational geometry",
 * 1983). Operands and results are in normal form, in z = 0.
 */
#ifndef WG_REGION_OFFSET_H
#define WG_REGION_OFFSET_H

#include "compound/region/region.h"

/* What fills the gap at a corner that opens. */
typedef enum { WG_JOIN_ROUND, WG_JOIN_SHARP, WG_JOIN_BEVEL } wg_offset_join;

typedef struct {
    wg_number distance; /* outward */
    wg_offset_join join;
    size_t sides; /* to a whole turn. An arc gets its share, rounded up, in equal steps */
    /* Only for regions, as OpenSCAD has them. */
    double stride;  /* unless 0: every step of an arc but its last is of so many radians */
    bool ties_down; /* an arc of some strides and a half takes the lesser count of steps */
    bool tangent;   /* a bevel touches the arc, and is not its chord */
} wg_offset;

/* An edge whose unit normal is a short fraction moves exactly. Any other gives rounded points. */
bool wg_region_offset(wg_job *job, const wg_region *region, const wg_offset *how, wg_region *result);

/* Exact. Each operand has one colour, and the sum has the first's. */
bool wg_region_minkowski(wg_job *job, const wg_region *a, const wg_region *b, wg_region *result);

bool wg_region_has_several_colours(const wg_region *region);
/* The same point set, all in the colour of its first piece. */
bool wg_region_in_one_colour(wg_job *job, const wg_region *region, wg_region *result);

#endif
