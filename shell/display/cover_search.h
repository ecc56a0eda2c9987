/* The patches of a tree that may lie in front of a line, or of another patch. Searches are thread-safe. */
#ifndef WG_COVER_SEARCH_H
#define WG_COVER_SEARCH_H

#include "shell/display/cover_tree.h"

/* A part of a line, which runs from 0 to 1. */
typedef struct {
    double lo, hi;
} wg_interval;

typedef struct wg_line_search {
    wg_xyz from, to;
    wg_interval open; /* the part that matters, which a visit may narrow */
    bool touching;    /* only the patches that the line may touch are wanted, not those well in front of it */
    bool (*visit)(struct wg_line_search *search, const wg_patch *patch); /* false ends the search */
    void *context;
} wg_line_search;

/* Nearer patches come first, so that a line deep in the model is soon covered. False if it was ended. */
bool wg_search_along_line(const wg_cover_tree *tree, wg_line_search *search);

/* Sets `found` to the patches that may cover some of this one's area. False if there are more than `most`. */
bool wg_search_over_patch(const wg_cover_tree *tree, const wg_patch *patch, size_t most, wg_ids *found);

#endif
