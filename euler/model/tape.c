/* Each entry has its length before it, and again, backwards, after it. */
#include "euler/model/tape.h"

static void reclaim_dropped(wg_tape *tape) {
    tape->bytes.count -= tape->first;
    memmove(tape->bytes.at, tape->bytes.at + tape->first, tape->bytes.count);
    tape->first = 0;
}

void wg_tape_push(wg_tape *tape, const wg_bytes *entry) {
    if (tape->first > tape->bytes.count / 8)
        reclaim_dropped(tape);
    size_t start = tape->bytes.count;
    wg_bytes_put(&tape->bytes, entry->count);
    size_t end = tape->bytes.count;
    WG_APPEND(tape->bytes, entry->at, entry->count);
    while (end > start)
        WG_PUSH(tape->bytes, tape->bytes.at[--end]);
}

wg_byte_run wg_tape_pop(wg_tape *tape) {
    const uint8_t *end = tape->bytes.at + tape->bytes.count;
    size_t length = 0, width = 0;
    do
        length |= (size_t)(*--end & 0x7f) << 7 * width++;
    while (*end >= 0x80);
    tape->bytes.count -= length + 2 * width;
    return (wg_byte_run){end - length, end};
}

wg_byte_run wg_tape_oldest(const wg_tape *tape) {
    wg_byte_run entry = {.at = tape->bytes.at + tape->first};
    size_t length = wg_bytes_get(&entry);
    entry.end = entry.at + length;
    return entry;
}

void wg_tape_drop_oldest(wg_tape *tape) {
    wg_byte_run entry = wg_tape_oldest(tape);
    size_t width = (size_t)(entry.at - tape->bytes.at) - tape->first;
    tape->first += (size_t)(entry.end - entry.at) + 2 * width;
}
