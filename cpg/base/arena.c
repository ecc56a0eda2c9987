#include "cpg/base/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct cpg_block {
    struct cpg_block *next;
    max_align_t bytes[];
};

void *cpg_alloc(cpg_arena *arena, size_t count, size_t size) {
    struct cpg_block *block = NULL;
    if (count < SIZE_MAX / 2 / size)
        block = calloc(1, sizeof *block + count * size);
    if (!block) {
        fputs("cpg: error: out of memory\n", stderr);
        _Exit(1);
    }
    block->next = arena->blocks;
    arena->blocks = block;
    return block->bytes;
}

void *cpg_grow(cpg_arena *arena, const void *items, size_t count, size_t capacity, size_t size) {
    void *larger = cpg_alloc(arena, capacity, size);
    return count ? memcpy(larger, items, count * size) : larger;
}

void cpg_arena_free(cpg_arena *arena) {
    while (arena->blocks) {
        struct cpg_block *block = arena->blocks;
        arena->blocks = block->next;
        free(block);
    }
}
