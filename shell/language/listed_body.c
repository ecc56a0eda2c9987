#include "shell/language/listed_body.h"

#include "shell/language/assignment.h"

static bool lies_in_variable(const wg_node *node) {
    return (node->kind == WG_NODE_INDEX || node->kind == WG_NODE_MEMBER) &&
           (node->first->kind == WG_NODE_NAME || lies_in_variable(node->first));
}

const wg_item *wg_listed_body(const wg_call *call, const wg_place *place) {
    if (call->as_value || !place || place->state == WG_PLACE_LIVE)
        return NULL;
    for (const wg_item *item = call->items.at; item && item < call->items.at + call->items.count; item++)
        if (item->value.kind == WG_VALUE_BODY)
            return item->value.place == place && lies_in_variable(item->node) ? item : NULL;
    return NULL;
}

bool wg_change_listed_body(wg_call *call, const wg_item *item, wg_body *body) {
    wg_session *session = call->session;
    WG_VALUE changed = wg_body_value(body);
    if (!wg_assign_item(session->language, item->node, changed))
        return false;
    /* A list's item cannot be current, and the body that was is no longer the last one changed. */
    wg_model_use(session->model, NULL);
    wg_answer(session, "changed %.*s", WG_SPAN_TEXT(item->span));
    return true;
}
