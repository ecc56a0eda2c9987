#ifndef CPG_DECODE_H
#define CPG_DECODE_H

#include "cpg/base/text.h"

/*
 * A file's bytes as UTF-8 with \n for each line end. They may be UTF-8 or UTF-16, with or without a mark;
 * a line that is neither is read as Shift-JIS or Latin-1. A zero byte becomes a control character.
 */
const char *cpg_decode(cpg_arena *arena, const char *bytes, size_t count);

#endif
