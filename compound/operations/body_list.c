#include "compound/operations/body_list.h"

#include "euler/base/array.h"

void wg_body_list_clear(wg_body_list *list) {
    for (size_t i = 0; i < list->count; i++)
        wg_body_release(list->at[i]);
    free(list->at);
    *list = (wg_body_list){0};
}

bool wg_body_list_add(wg_body_list *list, wg_body *body) {
    if (body)
        WG_PUSH(*list, body);
    return body;
}
