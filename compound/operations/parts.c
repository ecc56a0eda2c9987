#include "compound/operations/parts.h"

#include "euler/store/store.h"

static bool is_nothing(const wg_store *store) {
    return !store->state.face_count && !(store->state.facts & WG_UNBOUNDED);
}

static bool is_bounded(const wg_store *store) {
    return !(store->state.facts & WG_UNBOUNDED);
}

static bool holds_for_both_parts(wg_job *job, wg_body *body, bool (*holds)(const wg_store *), bool *result) {
    const wg_store *store = wg_body_store(job, body);
    if (store && holds(store) && wg_body_has_anti(body)) {
        WG_BODY *anti = wg_body_anti(body);
        return holds_for_both_parts(job, anti, holds, result);
    }
    *result = store && holds(store);
    return store;
}

bool wg_body_is_empty(wg_job *job, wg_body *body, bool *result) {
    return holds_for_both_parts(job, body, is_nothing, result);
}

bool wg_body_is_bounded(wg_job *job, wg_body *body, bool *result) {
    return holds_for_both_parts(job, body, is_bounded, result);
}

wg_body *wg_join_parts(wg_job *job, wg_body *material, wg_body *anti) {
    bool none = false;
    if (!material || !anti || !wg_body_is_empty(job, anti, &none))
        return NULL;
    return none ? wg_body_retain(material) : wg_body_with_anti(material, anti);
}
