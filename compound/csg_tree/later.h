/*
 * Bodies that are made from others when they are first read. Those that a set operation finds waiting are
 * shared among the threads.
 */
#ifndef WG_CSG_TREE_LATER_H
#define WG_CSG_TREE_LATER_H

#include "euler/store/version.h"

typedef WG_ARRAY(wg_version *) wg_versions;

/* The operands are worked out now, but for their last transforms. The result will have these facts. */
wg_body *wg_make_later(wg_job *job, wg_maker *make, uint32_t facts, wg_body *const *operands, size_t count);

/* Each has a plan with a maker, and is listed once. One that fails goes on waiting, and fails when read. */
void wg_make_together(wg_job *job, const wg_versions *waiting);

/* The store that the body is, or is a transform of. */
const wg_store *wg_unmoved_store(wg_job *job, wg_version *version);

#endif
