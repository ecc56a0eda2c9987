/* The numbers of a binary file. They are read in either byte order, and written little-endian. */
#ifndef WG_BYTES_H
#define WG_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Unsigned, and of up to eight bytes. */
static inline uint64_t wg_bytes_to_integer(const char *bytes, size_t size, bool big_endian) {
    uint64_t value = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < size; i++)
        value = value << 8 | (unsigned char)bytes[big_endian ? i : size - 1 - i];
    return value;
}

/* A float or a double. */
static inline double wg_bytes_to_real(const char *bytes, size_t size, bool big_endian) {
    if (size == sizeof(float)) {
        union {
            uint32_t bits;
            float value;
        } narrow = {(uint32_t)wg_bytes_to_integer(bytes, sizeof(float), big_endian)};
        return narrow.value;
    }
    union {
        uint64_t bits;
        double value;
    } wide = {wg_bytes_to_integer(bytes, sizeof(double), big_endian)};
    return wide.value;
}

static inline void wg_integer_to_bytes(char *bytes, size_t size, uint64_t value) {
#pragma GCC unroll 8
    for (size_t i = 0; i < size; i++)
        bytes[i] = (char)(value >> 8 * i);
}

static inline void wg_float_to_bytes(char *bytes, double value) {
    union {
        float value;
        uint32_t bits;
    } narrow = {(float)value};
    wg_integer_to_bytes(bytes, sizeof(float), narrow.bits);
}

#endif
