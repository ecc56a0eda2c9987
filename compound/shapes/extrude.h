/* Solids that rise straight from a profile. The profile's points are their first vertices. */
#ifndef WG_EXTRUDE_H
#define WG_EXTRUDE_H

#include "compound/shapes/profile.h"

/*
 * From z = 0 to a positive height, where the profile is scaled about the z axis; a scale of 0 gives an
 * apex. `facts` are added to those that a plain profile implies.
 */
wg_body *wg_extrude(wg_job *job, const wg_profile *profile, wg_number height, wg_number scale,
                    uint32_t facts);

/* `lo` is less than `hi` on every axis. */
wg_body *wg_box_between(wg_job *job, const wg_vector *lo, const wg_vector *hi);

#endif
