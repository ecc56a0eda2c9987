/* Which numbers of a .csg are rounded. OpenSCAD writes six significant digits, less zeros at the end. */
#ifndef WG_OPENSCAD_SIX_DIGITS_H
#define WG_OPENSCAD_SIX_DIGITS_H

#include "euler/exact/affine.h"
#include "shell/openscad/arguments.h"

wg_csg_numeral wg_csg_numeral_of(const char *start, const char *end);

/* Gives a node's numbers their uncertainty. */
void wg_csg_mark_rounded(wg_csg_arguments *arguments);
/* What the earlier matrices that placed a shape were like. `{0}` is none. */
typedef struct {
    uint8_t benefit[3]; /* for each axis: so many more short offsets are taken to be rounded */
    bool turned[3];     /* the shape itself is the result of a matrix with six digits in this row */
} wg_csg_placings;

void wg_csg_note_turn(const wg_csg_arguments *matrix, wg_csg_placings *of_result);

/*
 * An offset that ends in zeros looks typed. It is rounded if it follows rounded ones of the same shape, as in
 * a loop; or, with four digits, of any shape; or if it stands beside a rounded one, and moves a turned shape.
 */
void wg_csg_mark_offsets(wg_csg_arguments *matrix, wg_csg_placings *of_shape, wg_csg_placings *of_any);
/* A matrix that is nearly orthogonal, and not exactly, is a rounded rotation however short it looks. */
void wg_csg_mark_rotation(wg_affine *map);

#endif
