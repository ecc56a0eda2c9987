/*
 * Plans the sweeps. One can take any number of operands, but n operands in a heap cross n squared times, and
 * most of that is buried. So those that are crowded are first united in a few parts, each planned in the same
 * way.
 */
#include "compound/region/combine.h"

#include "compound/csg_tree/sets.h"
#include "compound/region/flush.h"
#include "compound/region/lines.h"
#include "compound/region/overlay.h"
#include "euler/base/side_job.h"

enum {
    CROWDED = 12,       /* an operand is, if its box meets more than so many others */
    CONTACTS_EACH = 32, /* past this many pairs for each operand, they all are */
    PARTS = 4,
    CORNERS_FOR_THREADS = 1000,
};

static bool reduce(wg_job *job, wg_set_operator op, const wg_region *const *operands, size_t count,
                   wg_region *result);

static bool have_one_colour(const wg_region *const *operands, size_t count) {
    const wg_region_corner *first = NULL;
    bool alike = true;
    for (size_t n = 0; alike && n < count; n++) {
        first = first || !operands[n]->corners.count ? first : operands[n]->corners.at;
        WG_EACH_REGION_LOOP (loop, operands[n]->loops)
            WG_EACH_CORNER_OF (i, loop)
                alike &= loop->colour == first->colour && operands[n]->corners.at[i].colour == first->colour;
    }
    return alike;
}

typedef struct {
    wg_id *degrees;
    size_t allowed;
} contacts;

static bool note_contact(void *context, wg_id a, wg_id b) {
    contacts *c = context;
    c->degrees[a]++;
    c->degrees[b]++;
    return c->allowed-- > 0;
}

/* For each operand, how many others its box meets. The caller frees it. */
static wg_id *count_contacts(const wg_region *const *operands, size_t count) {
    WG_FREED wg_box *boxes = WG_NEW(wg_box, count);
    for (size_t i = 0; i < count; i++)
        boxes[i] = wg_region_box(operands[i], 0, operands[i]->corners.count);
    contacts found = {WG_NEW_ZEROED(wg_id, count), CONTACTS_EACH * count};
    wg_bvh *tree = wg_bvh_new(boxes, count);
    if (!wg_bvh_pairs(tree, tree, note_contact, &found))
        for (size_t i = 0; i < count; i++)
            found.degrees[i] = CROWDED + 1;
    wg_bvh_free(tree);
    return found.degrees;
}

/* Adds a region in normal form that touches none of the result. */
static void gather(wg_region *result, const wg_region *part) {
    uint32_t facts = result->corners.count ? result->facts : part->facts;
    if (result->corners.count && part->corners.count)
        facts &= part->facts & WG_SOUND;
    wg_region_append(result, part);
    result->facts = facts;
    result->normal = true;
}

/* The order of the operands is kept, for the sake of their colours. */
static bool reduce_in_two(wg_job *job, wg_set_operator op, const wg_region *const *operands, size_t count,
                          wg_region *result) {
    size_t half = op == WG_SUBTRACT ? 1 : count / 2;
    wg_set_operator within = op == WG_SUBTRACT ? WG_UNION : op;
    WG_REGION first = {.plane = result->plane};
    WG_REGION second = {.plane = result->plane};
    return (half == 1 || reduce(job, within, operands, half, &first)) &&
           reduce(job, within, operands + half, count - half, &second) &&
           reduce(job, op, (const wg_region *[]){half == 1 ? operands[0] : &first, &second}, 2, result);
}

/* Puts in the place of each operand that has to move its new normal form, which `moved` keeps. */
static bool make_flush(wg_job *job, const wg_region **operands, size_t count, wg_regions *moved) {
    if (job->rules != WG_RULES_CURRENT || count < 2)
        return true;
    WG_FREED wg_regions *colours = wg_region_flush(operands, count);
    bool done = true;
    wg_rules rules = wg_take_literally(job);
    WG_EXTEND_ZEROED(*moved, colours ? count : 0);
    for (size_t i = 0; colours && i < count; i++) {
        if (done && colours[i].count) {
            done = wg_regions_combine(job, WG_UNION, &colours[i], &moved->at[i]);
            operands[i] = &moved->at[i];
        }
        wg_regions_clear(&colours[i]);
    }
    job->rules = rules;
    return done;
}

static size_t part_start(size_t count, size_t part, size_t parts) {
    return count * part / parts;
}

/* A part of one operand is left empty. */
static bool unite_parts(wg_job *job, const wg_region *const *heap, size_t count, wg_regions *parts) {
    size_t corners = 0;
    for (size_t i = 0; i < count; i++)
        corners += heap[i]->corners.count;
    WG_FREED wg_job *sides = WG_NEW(wg_job, parts->count);
    bool done[PARTS];
#pragma omp parallel for schedule(dynamic) if (corners > CORNERS_FOR_THREADS && !omp_in_parallel())
    for (size_t i = 0; i < parts->count; i++) {
        size_t first = part_start(count, i, parts->count),
               size = part_start(count, i + 1, parts->count) - first;
        sides[i] = wg_side_job(job);
        done[i] = size == 1 || reduce(&sides[i], WG_UNION, heap + first, size, &parts->at[i]);
    }
    for (size_t i = 0; i < parts->count; i++)
        if (!done[i])
            return wg_fail_as(job, &sides[i]);
    return true;
}

/* The operands are in normal form. */
static bool reduce(wg_job *job, wg_set_operator op, const wg_region *const *operands, size_t count,
                   wg_region *result) {
    if (count == 1) {
        gather(result, operands[0]);
        return true;
    }
    if (count > 2 && (op == WG_INTERSECT || !have_one_colour(operands, count)))
        return reduce_in_two(job, op, operands, count, result);
    WG_FREED wg_id *degrees = count_contacts(operands, count);
    WG_FREED const wg_region **swept = WG_NEW(const wg_region *, 2 * count);
    const wg_region **heap = swept + count;
    size_t swept_count = 0, heap_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (degrees[i] > CROWDED && (op == WG_UNION || i > 0))
            heap[heap_count++] = operands[i];
        else if (degrees[i] || op != WG_UNION)
            swept[swept_count++] = operands[i];
    }
    WG_REGIONS parts = {0};
    WG_EXTEND_ZEROED(parts, heap_count < PARTS ? heap_count : PARTS);
    for (size_t i = 0; i < parts.count; i++) {
        size_t first = part_start(heap_count, i, parts.count);
        parts.at[i].plane = result->plane;
        swept[swept_count++] =
            part_start(heap_count, i + 1, parts.count) > first + 1 ? &parts.at[i] : heap[first];
    }
    if (heap_count > PARTS && !unite_parts(job, heap, heap_count, &parts))
        return false;
    WG_REGIONS moved = {0};
    if (swept_count && !(make_flush(job, swept, swept_count, &moved) &&
                         wg_region_overlay(job, op, swept, swept_count, result)))
        return false;
    /* In a union, what meets nothing needs no sweep. */
    for (size_t i = 0; op == WG_UNION && i < count; i++)
        if (!degrees[i])
            gather(result, operands[i]);
    return true;
}

static bool fill(wg_job *job, const wg_region *region, wg_region *result) {
    WG_REGION lined = {.rule = region->rule, .plane = region->plane};
    wg_region_append(&lined, region);
    wg_region_add_lines(&lined);
    bool holds_nothing = !result->pool && !result->plane;
    if (!wg_region_overlay(job, WG_UNION, &(const wg_region *){&lined}, 1, result))
        return false;
    if (holds_nothing)
        wg_region_shed_lines(result, &lined, region);
    return true;
}

bool wg_region_combine(wg_job *job, wg_set_operator op, const wg_region *const *operands, size_t count,
                       wg_region *result) {
    double corners = 0;
    for (size_t i = 0; i < count; i++) {
        corners += (double)operands[i]->corners.count;
        if (!result->plane && (result->plane = operands[i]->plane))
            wg_region_hold(result, operands[i]);
    }
    if (!wg_allow_elements(job, 2 * corners))
        return false;
    if (count == 1 && !operands[0]->normal)
        return fill(job, operands[0], result);
    WG_FREED const wg_region **normal = WG_NEW(const wg_region *, count);
    WG_REGIONS filled = {0};
    WG_RESERVE(filled, count);
    for (size_t i = 0; i < count; i++) {
        normal[i] = operands[i];
        if (operands[i]->normal)
            continue;
        wg_region *own = &filled.at[filled.count++];
        *own = (wg_region){.plane = result->plane};
        if (!fill(job, operands[i], own))
            return false;
        normal[i] = own;
    }
    return !count || reduce(job, op, normal, count, result);
}

bool wg_regions_combine(wg_job *job, wg_set_operator op, const wg_regions *operands, wg_region *result) {
    WG_FREED const wg_region **each = WG_NEW(const wg_region *, operands->count);
    for (size_t i = 0; i < operands->count; i++)
        each[i] = &operands->at[i];
    return wg_region_combine(job, op, each, operands->count, result);
}

bool wg_region_fill(wg_job *job, const wg_region *region, wg_region *result) {
    return wg_region_combine(job, WG_UNION, &region, 1, result);
}

wg_bvh *wg_region_edge_tree(const wg_region *region, double margin) {
    WG_FREED wg_box *boxes = WG_NEW(wg_box, region->corners.count);
    WG_EACH_REGION_LOOP (loop, region->loops)
        WG_EACH_CORNER_OF (i, loop) {
            const wg_point *from = &region->corners.at[i].point,
                           *to = &region->corners.at[wg_region_next(loop, i)].point;
            wg_box end = wg_box_around(to->approx, to->approx, (wg_point_error(to) + margin) * WG_MARGIN);
            boxes[i] = wg_box_around(from->approx, from->approx, (wg_point_error(from) + margin) * WG_MARGIN);
            wg_box_include(&boxes[i], &end);
        }
    return wg_bvh_new(boxes, region->corners.count);
}
