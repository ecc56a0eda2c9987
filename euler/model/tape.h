/* A stack of strings of bytes, whose oldest can be dropped too. `{0}` is empty; free `bytes.at`. */
#ifndef WG_TAPE_H
#define WG_TAPE_H

#include "euler/store/bytes.h"

typedef struct {
    wg_bytes bytes;
    size_t first; /* those before it were dropped */
} wg_tape;

static inline size_t wg_tape_length(const wg_tape *tape) {
    return tape->bytes.count - tape->first;
}

void wg_tape_push(wg_tape *tape, const wg_bytes *entry);

/* The tape must not be empty. An entry that these return lasts until the next push. */
wg_byte_run wg_tape_pop(wg_tape *tape);
wg_byte_run wg_tape_oldest(const wg_tape *tape);
void wg_tape_drop_oldest(wg_tape *tape);

#endif
