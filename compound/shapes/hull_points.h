/* The points of a hull, with what their bodies tell of which lie in one plane. */
#ifndef WG_HULL_POINTS_H
#define WG_HULL_POINTS_H

#include "euler/exact/predicates.h"
#include "euler/store/store.h"

enum { WG_HULL_FACES_KNOWN = 4, WG_HULL_FRAME_PAIRS = 16 };

typedef struct {
    const wg_store *store;            /* NULL for a point that was given by itself */
    wg_id index;                      /* of its vertex */
    wg_id faces[WG_HULL_FACES_KNOWN]; /* some that it lies in, and then WG_NONE */
} wg_hull_origin;

typedef struct {
    wg_exact *exact;
    WG_ARRAY(wg_point) points;
    WG_ARRAY(wg_hull_origin) origins;
    struct {
        const wg_frame *frames[2];
        bool differ;
    } compared[WG_HULL_FRAME_PAIRS];
} wg_hull_points;

void wg_hull_points_add_store(wg_hull_points *set, const wg_store *store);
void wg_hull_points_add(wg_hull_points *set, const wg_point *point);
void wg_hull_points_leave_out(wg_hull_points *set, const bool *needless);

/* A face of the first point's store that is known to have them all, or WG_NONE. */
wg_id wg_hull_common_face(const wg_hull_points *set, const wg_id *points, size_t count);
/* As wg_orient3d. Most points that are coplanar by design are seen to be so without arithmetic. */
int wg_hull_orient(wg_hull_points *set, const wg_id corners[3], wg_id point);

#endif
