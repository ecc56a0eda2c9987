#include "euler/base/limits.h"

#include <stdint.h>

static const wg_limit_facts facts[WG_LIMIT_COUNT] = {
    [WG_LIMIT_ELEMENTS] = {"elements", 50000000, "too large", "elements"},
    [WG_LIMIT_MEMORY] = {"memory", SIZE_MAX, "too large for the memory", "bytes"},
    [WG_LIMIT_DEPTH] = {"depth", 2000, "nested too deeply", "levels"},
    [WG_LIMIT_RECURSION] = {"recursion", 10000, "too deep", "calls"},
    [WG_LIMIT_DIGITS] = {"digits", 100000, "too long", "digits"},
    [WG_LIMIT_ITEMS] = {"items", 10000000, "too long", "items"},
    [WG_LIMIT_FILE] = {"file", (size_t)1 << 30, "too large", "bytes"},
    [WG_LIMIT_UNPACKED] = {"unpacked", (size_t)1 << 30, "too large when unpacked", "bytes"},
    [WG_LIMIT_PIXELS] = {"pixels", 100000000, "too large", "pixels"},
    [WG_LIMIT_FRAMES] = {"frames", 100000, "too long", "frames"},
    [WG_LIMIT_UNDO] = {"undo", (size_t)128 << 20, "too large", "bytes"},
};

const wg_limit_facts *wg_facts_of_limit(wg_limit limit) {
    return &facts[limit];
}

wg_limits wg_default_limits(void) {
    wg_limits limits;
    for (wg_limit limit = 0; limit < WG_LIMIT_COUNT; limit++)
        limits.at[limit] = facts[limit].usual;
    return limits;
}
