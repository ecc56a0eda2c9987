/* The boxes of a solid's loops. They stay with its store, so that a cut finds what it touches at once. */
#ifndef WG_SETS_INDEX_H
#define WG_SETS_INDEX_H

#include "euler/measure/boxtree.h"
#include "euler/store/watch.h"

typedef enum { WG_FACE_FAR, WG_FACE_UNKNOWN, WG_FACE_FLOODING, WG_FACE_KNOWN } wg_face_state;

typedef struct {
    wg_id facet;     /* plus one */
    wg_id near_ring; /* plus one: the first of a list */
    int32_t winding;
    wg_face_state state;
} wg_face_mark;

typedef struct {
    wg_id next_near_ring; /* plus one */
    bool near, active;
} wg_loop_mark;

/* What one operation notes about an operand's elements. All is zero between operations. */
typedef struct {
    WG_ARRAY(wg_face_mark) faces;
    WG_ARRAY(wg_loop_mark) loops;
    wg_ids edge_curves, vertex_nodes; /* each plus one */
} wg_marks;

void wg_marks_cover(wg_marks *marks, const wg_store *store);
void wg_marks_clear(wg_marks *marks);

typedef struct {
    wg_watcher watcher;
    WG_ARRAY(wg_box) boxes; /* empty for a dead loop */
    wg_box bounds;          /* of all that it has ever held */
    wg_marks
        marks; /* for operations on a store that outlasts them, since zeroing fresh ones costs its size */
    unsigned narrow_searches;
    WG_ARRAY(struct wg_index_level) levels;
    wg_ids level_of; /* for each loop: a level lists it in vain if this names another */
} wg_index;

/* Makes the index or brings it up to date. It writes nothing if that is done, so threads may then share it.
 */
wg_index *wg_index_of(const wg_store *store);

/* Appends each loop whose box overlaps. */
void wg_index_find(const wg_index *index, const wg_box *box, wg_ids *found);
/* Tells an index that no other thread reads how a search went. After some narrow ones it builds a hierarchy.
 */
void wg_index_learn(wg_index *index, size_t found);

#endif
