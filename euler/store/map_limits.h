/* Moves are composed exactly, so a few lines could make coordinates of any size, and of any length. */
#ifndef WG_MAP_LIMITS_H
#define WG_MAP_LIMITS_H

#include "euler/store/version.h"

/* Fails if the move, with those that came before it, would pass the job's limit on digits. */
bool wg_allow_move(wg_job *job, const wg_plan *move);

#endif
