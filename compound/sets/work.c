/* The engine's working memory, and the sharing of a stage among threads. */
#include "compound/sets/overlay.h"

#include <omp.h>

enum { WORTH_THREADS = 3000, BATCHES_A_THREAD = 16 };

static void add_workers(wg_overlay *o, size_t count) {
    while (o->workers.count < count)
        WG_PUSH(o->workers, (wg_worker){.exact = wg_exact_new()});
}

wg_overlay *wg_overlay_new(wg_job *job) {
    wg_overlay *o = WG_NEW_ZEROED(wg_overlay, 1);
    o->job = job;
    add_workers(o, 1);
    return o;
}

static void free_all(void *const *arrays, size_t count) {
    for (size_t i = 0; i < count; i++)
        free(arrays[i]);
}

#define FREE_ALL(...) free_all((void *[]){__VA_ARGS__}, sizeof((void *[]){__VA_ARGS__}) / sizeof(void *))

void wg_overlay_free(wg_overlay *o) {
    if (!o)
        return;
    for (wg_worker *w = o->workers.at; w < o->workers.at + o->workers.count; w++) {
        for (int stage = 0; o->job->predicates && stage < WG_STAGES; stage++)
            __atomic_fetch_add(&o->job->predicates[stage], w->exact->decided[stage], __ATOMIC_RELAXED);
        wg_exact_free(w->exact);
        wg_meeting_free(w->meeting);
        wg_splitting_free(w->splitting);
        wg_arranging_free(w->arranging);
        FREE_ALL(w->local_nodes.at, w->nodes.at);
    }
    for (size_t i = 0; i < o->batches.count; i++) {
        wg_batch *b = &o->batches.at[i];
        FREE_ALL(b->segments.at, b->points.at, b->links.at, b->sheets.at, b->splits.at, b->cells.at,
                 b->darts.at);
    }
    for (wg_operand *operand = o->operands; operand < o->operands + 2; operand++) {
        wg_marks_clear(&operand->own_marks);
        FREE_ALL(operand->near_loops.at, operand->active_loops.at);
    }
    wg_graft_clear(&o->graft);
    wg_pool_release(o->pool);
    FREE_ALL(o->workers.at, o->batches.at, o->pairs.at, o->facets.at, o->corners.at, o->run_boxes.at,
             o->facet_parents.at, o->segments.at, o->segment_points.at, o->nodes.at, o->node_table.at,
             o->sheets.at, o->curves.at, o->uses.at, o->guests.at, o->splits.at, o->queue.at, o->cells.at,
             o->darts.at, o->piece_parents.at, o->piece_darts.at, o->piece_met.at, o);
}

wg_exact *wg_overlay_fresh_exact(wg_overlay *o) {
    for (size_t w = 0; w < o->workers.count; w++)
        wg_exact_forget(o->workers.at[w].exact);
    return wg_overlay_exact(o);
}

wg_pool *wg_overlay_pool(wg_overlay *o) {
    wg_pool *pool;
#pragma omp critical(wg_overlay_pool)
    pool = o->pool = o->pool ? o->pool : wg_pool_new();
    return pool;
}

static void run_batch(wg_overlay *o, wg_stage *stage, wg_worker *worker, size_t index, size_t count) {
    wg_batch *b = &o->batches.at[index];
    b->segments.count = b->points.count = b->links.count = b->sheets.count = b->splits.count =
        b->cells.count = b->darts.count = 0;
    for (size_t item = count * index / o->batch_count, end = count * (index + 1) / o->batch_count;
         item < end && !wg_stop_wanted(o->job); item++)
        stage(o, worker, b, item);
}

bool wg_overlay_share(wg_overlay *o, wg_stage *stage, size_t count, size_t weight) {
    int threads = weight < WORTH_THREADS || omp_in_parallel() ? 1 : omp_get_max_threads();
    o->batch_count = threads > 1 ? (size_t)threads * BATCHES_A_THREAD : 1;
    WG_EXTEND_ZEROED(o->batches, o->batch_count);
    if (threads == 1) {
        run_batch(o, stage, o->workers.at, 0, count);
    } else {
        add_workers(o, (size_t)threads);
#pragma omp parallel for schedule(dynamic) num_threads(threads)
        for (size_t index = 0; index < o->batch_count; index++)
            run_batch(o, stage, &o->workers.at[omp_get_thread_num()], index, count);
    }
    return !wg_stop_wanted(o->job);
}
