/* Finds corners from the way that users name them. Elements are numbers here, as in EOP/N. */
#ifndef WG_CORNERS_H
#define WG_CORNERS_H

#include "euler/store/eop_p.h"

/* `{0}` leaves the corner out. */
typedef struct {
    enum {
        WG_ANY_CORNER,
        WG_CW,      /* E/m(CW): in the loop where the edge leaves the vertex */
        WG_CCW,     /* E/m(CCW): in the loop where it arrives */
        WG_IN_FACE, /* F/m */
    } by;
    uint32_t element; /* its number; in EOP/M, its address */
} wg_corner_name;

typedef struct {
    uint32_t vertex; /* its number; in EOP/M, its address */
    wg_corner_name corner;
} wg_edge_end;

/* Each fails unless there is just one choice, and then lists those that there are. */
bool wg_find_corner(wg_job *job, const wg_store *store, wg_edge_end end, wg_corner *result);
/* Two corners of one loop, for MEF; or of two loops of one face, for MEKR. */
bool wg_find_corner_pair(wg_job *job, const wg_store *store, const wg_edge_end ends[2], bool in_one_loop,
                         wg_corner result[2]);

#endif
