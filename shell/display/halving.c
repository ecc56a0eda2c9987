#include "shell/display/halving.h"

wg_tree_item wg_tree_item_at(wg_id triangle, wg_xyz centre, wg_xyz origin, double size) {
    wg_tree_item item = {.triangle = triangle};
    for (int k = 0; k < 3; k++)
        item.centre[k] = (float)((centre.at[k] - origin.at[k]) / size);
    return item;
}

static int widest_axis(const wg_tree_item *items, size_t count) {
    wg_extent spread = WG_NO_EXTENT;
    for (size_t i = 0; i < count; i++)
        wg_extent_include(&spread, wg_xyz_of(items[i].centre[0], items[i].centre[1], items[i].centre[2]));
    wg_xyz width = wg_xyz_minus(spread.hi, spread.lo);
    int axis = width.y > width.x;
    return width.z > width.at[axis] ? 2 : axis;
}

/* Puts the median in the middle, with no greater item before it and no lesser one after. */
static void split_at_median(wg_tree_item *items, size_t count, int axis) {
    ptrdiff_t lo = 0, hi = (ptrdiff_t)count - 1, middle = (ptrdiff_t)count / 2;
    for (uint64_t dice = count; lo < hi;) {
        dice = dice * 6364136223846793005u + 1442695040888963407u;
        float pivot = items[lo + (ptrdiff_t)((dice >> 32) * (uint64_t)(hi - lo + 1) >> 32)].centre[axis];
        ptrdiff_t i = lo, j = hi;
        while (i <= j) {
            while (items[i].centre[axis] < pivot)
                i++;
            while (items[j].centre[axis] > pivot)
                j--;
            if (i <= j) {
                wg_tree_item moved = items[i];
                items[i++] = items[j];
                items[j--] = moved;
            }
        }
        if (j < middle)
            lo = i;
        if (i > middle)
            hi = j;
    }
}

void wg_halve(wg_tree_item *items, size_t count) {
    split_at_median(items, count, widest_axis(items, count));
}
