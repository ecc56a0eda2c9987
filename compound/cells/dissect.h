/* The steps of finding cells. */
#ifndef WG_DISSECT_H
#define WG_DISSECT_H

#include "compound/operations/operations.h"
#include "euler/store/store.h"

/* Appends convex solids that fill the material of a bounded one. */
bool wg_dissect(wg_job *job, wg_body *solid, wg_body_list *pieces);

/* Two convex solids that share some area, of which the first comes earlier in their list. */
typedef struct {
    wg_id first, second;
    bool joinable; /* their union is convex */
} wg_meeting;

typedef WG_ARRAY(wg_meeting) wg_meetings;

/* Appends each such pair once, in rising order. */
bool wg_find_meetings(wg_job *job, const wg_body_list *pieces, wg_meetings *meetings);

#endif
