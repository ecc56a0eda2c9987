/* Solids of revolution about the z axis. A profile's (x, y) is (radius, height). */
#ifndef WG_LATHE_H
#define WG_LATHE_H

#include "compound/shapes/profile.h"

/* The directions at which a turned profile gets vertices, each (cos, sin, 0). `{0}` has none. */
typedef struct {
    WG_ARRAY(wg_vector) directions;
    bool whole;     /* the last is joined to the first */
    bool clockwise; /* seen from above */
} wg_turn;

void wg_turn_clear(wg_turn *turn);
#define WG_TURN __attribute__((cleanup(wg_turn_clear))) wg_turn

/* Fails if a solid with this many sides round, and circles of vertices, is past a limit. */
bool wg_allow_round(wg_job *job, double sides, double circles);

void wg_turn_add(wg_turn *turn, wg_number degrees);
/* Adds the directions 360 k / sides, for k from 0 up to `count`. */
void wg_turn_add_steps(wg_turn *turn, size_t sides, size_t count);
wg_turn wg_whole_turn(size_t sides);

/*
 * The profile has no negative radius and does not cross itself, and each step is under half a turn.
 * Circles of vertices come first, in the profile's order, then the vertices on the axis.
 */
wg_body *wg_lathe(wg_job *job, const wg_profile *profile, const wg_turn *turn);

#endif
