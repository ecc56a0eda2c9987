/* A growable list of bodies, which it owns. `{0}` is empty. */
#ifndef WG_BODY_LIST_H
#define WG_BODY_LIST_H

#include "euler/store/body.h"

typedef struct {
    wg_body **at;
    size_t count, capacity;
} wg_body_list;

void wg_body_list_clear(wg_body_list *list);
#define WG_BODY_LIST __attribute__((cleanup(wg_body_list_clear))) wg_body_list

/* Takes over the body. NULL gives false. */
bool wg_body_list_add(wg_body_list *list, wg_body *body);

#endif
