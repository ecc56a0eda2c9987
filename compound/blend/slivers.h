/* Dropping whole shells of a solid. Private to this folder. */
#ifndef WG_BLEND_SLIVERS_H
#define WG_BLEND_SLIVERS_H

#include "euler/store/body.h"
#include "euler/store/store.h"

wg_body *wg_without_shells(wg_job *job, const wg_store *store, const wg_id *shell_of, const bool *dropped);
/*
 * Takes over the body, and gives it without the loose slivers and voids that crossing faces may leave: those
 * that are far thinner than `size`, and are tiny or have a face whose group is from `first_group` on.
 */
wg_body *wg_without_slivers(wg_job *job, wg_body *body, double size, uint32_t first_group);

#endif
