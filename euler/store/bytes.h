/* Strings of bytes, in which a small whole number takes one: seven bits to a byte, the lowest first. */
#ifndef WG_STORE_BYTES_H
#define WG_STORE_BYTES_H

#include "euler/base/array.h"

typedef WG_ARRAY(uint8_t) wg_bytes;

/* Bytes that are borrowed, and yet to be read. */
typedef struct {
    const uint8_t *at, *end;
} wg_byte_run;

static inline void wg_bytes_put(wg_bytes *bytes, uint64_t number) {
    WG_RESERVE(*bytes, bytes->count + 10);
    for (; number >= 0x80; number >>= 7)
        bytes->at[bytes->count++] = (uint8_t)(number | 0x80);
    bytes->at[bytes->count++] = (uint8_t)number;
}

static inline uint64_t wg_bytes_get(wg_byte_run *run) {
    uint64_t number = 0;
    for (int shift = 0;; shift += 7) {
        uint8_t byte = *run->at++;
        number |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80)
            return number;
    }
}

#endif
