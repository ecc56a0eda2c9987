/* Symmetric ternary logic on solids: material is +1, space 0 and anti-volume -1. */
#ifndef WG_TERNARY_H
#define WG_TERNARY_H

#include "euler/store/body.h"

wg_body *wg_ternary_not(wg_job *job, wg_body *a);
wg_body *wg_ternary_and(wg_job *job, wg_body *a, wg_body *b);
wg_body *wg_ternary_or(wg_job *job, wg_body *a, wg_body *b);

#endif
