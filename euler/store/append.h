/* Copies all of one store into another, slot for slot after the host's last. */
#ifndef WG_APPEND_H
#define WG_APPEND_H

#include "euler/store/store.h"

/* Both are solids, so no loop is a lone vertex. The host loses its numbers. */
void wg_store_append(wg_store *host, const wg_store *other);

#endif
