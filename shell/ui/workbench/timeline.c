#include "shell/ui/workbench/timeline.h"

#include "euler/base/array.h"
#include "shell/ui/workbench/exchange.h"

#include <string.h>

enum { MOST_STATEMENT_BYTES = 2000, JSON_ITEM_BYTES = 64 };

typedef struct {
    uint32_t current; /* body */
    json_t *result;   /* the numbers of RESULT's bodies */
    char *statement;
    size_t bytes;   /* that it keeps alive, and the next frame does not */
    int64_t depth;  /* the steps of UNDO that lead back from it to step 0 */
    uint64_t begun; /* the step of the latest NEW, from which this model was built */
    bool abandoned; /* it was undone and can no longer be redone */
} frame;

struct wg_timeline {
    const wg_model *model;
    wg_versions *versions;
    WG_ARRAY(frame) frames;
    uint64_t first_step;
    size_t bytes, most_bytes;
    wg_journal_state journal; /* at the last frame */
};

static frame *last_frame(const wg_timeline *timeline) {
    return &timeline->frames.at[timeline->frames.count - 1];
}

static uint32_t current_number(const wg_model *model) {
    const wg_place *place = wg_model_current(model);
    return place ? place->number : 0;
}

static json_t *result_numbers(const wg_model *model) {
    json_t *numbers = json_array();
    for (size_t i = 0; i < wg_model_result_count(model); i++)
        if (wg_model_find(model, wg_model_result_number(model, i)))
            json_array_append_new(numbers, json_integer(wg_model_result_number(model, i)));
    return numbers;
}

static void clear_frame(frame *f) {
    free(f->statement);
    json_decref(f->result);
}

static frame frame_after(const wg_model *model, const char *statement) {
    return (frame){.current = current_number(model),
                   .result = result_numbers(model),
                   .statement = wg_format("%.*s", MOST_STATEMENT_BYTES, statement)};
}

wg_timeline *wg_timeline_new(const wg_model *model, wg_versions *versions, size_t most_bytes) {
    wg_timeline *timeline = WG_NEW(wg_timeline, 1);
    *timeline = (wg_timeline){.model = model,
                              .versions = versions,
                              .most_bytes = most_bytes,
                              .journal = wg_model_journal_state(model)};
    WG_PUSH(timeline->frames, frame_after(model, ""));
    return timeline;
}

void wg_timeline_free(wg_timeline *timeline) {
    for (size_t i = 0; i < timeline->frames.count; i++)
        clear_frame(&timeline->frames.at[i]);
    WG_FREE_EACH(timeline->frames.at, timeline);
}

/* Follows the journal, so that each frame knows how many steps of UNDO or REDO away it is. */
static void place_in_journal(wg_timeline *timeline, frame *next) {
    wg_journal_state before = timeline->journal, now = wg_model_journal_state(timeline->model);
    timeline->journal = now;
    if (now.revision == before.revision)
        return;
    if (now.redo_steps || strncmp(next->statement, "REDO", 4) == 0) {
        next->depth += (int64_t)before.redo_steps - (int64_t)now.redo_steps;
        return;
    }
    next->depth++;
    for (size_t i = 0; before.redo_steps && i < timeline->frames.count; i++)
        timeline->frames.at[i].abandoned |= timeline->frames.at[i].depth >= next->depth;
}

/* It goes well below the cap, so that the frames are seldom moved. */
static void drop_oldest(wg_timeline *timeline) {
    size_t dropped = 0;
    for (; dropped + 1 < timeline->frames.count && timeline->bytes > timeline->most_bytes / 4 * 3;
         dropped++) {
        timeline->bytes -= timeline->frames.at[dropped].bytes;
        clear_frame(&timeline->frames.at[dropped]);
    }
    timeline->frames.count -= dropped;
    timeline->first_step += dropped;
    wg_versions_forget_before(timeline->versions, timeline->first_step);
    memmove(timeline->frames.at, timeline->frames.at + dropped, timeline->frames.count * sizeof(frame));
}

static uint64_t last_step(const wg_timeline *timeline) {
    return timeline->first_step + timeline->frames.count - 1;
}

uint64_t wg_timeline_record(wg_timeline *timeline, const char *statement) {
    frame *before = last_frame(timeline), next = frame_after(timeline->model, statement);
    next.depth = before->depth;
    next.begun = strcmp(statement, "NEW") == 0 ? last_step(timeline) + 1 : before->begun;
    place_in_journal(timeline, &next);
    before->bytes = sizeof *before + JSON_ITEM_BYTES * (1 + json_array_size(before->result)) +
                    strlen(before->statement) +
                    wg_versions_advance(timeline->versions, last_step(timeline) + 1);
    timeline->bytes += before->bytes;
    WG_PUSH(timeline->frames, next);
    if (timeline->bytes > timeline->most_bytes)
        drop_oldest(timeline);
    return last_step(timeline);
}

static json_t *rewind_statement(const wg_timeline *timeline, const frame *to) {
    int64_t back = to->abandoned ? 0 : last_frame(timeline)->depth - to->depth;
    if (back > 0 && (size_t)back <= timeline->journal.undo_steps)
        return json_sprintf("UNDO %lld", (long long)back);
    if (back < 0 && (size_t)-back <= timeline->journal.redo_steps)
        return json_sprintf("REDO %lld", (long long)-back);
    return json_string("");
}

json_t *wg_timeline_frame(const wg_timeline *timeline, uint64_t step) {
    uint64_t first = timeline->first_step, last = last_step(timeline);
    step = step < first ? first : step > last ? last : step;
    const frame *found = &timeline->frames.at[step - first];
    return json_pack("{sO so sI sI sI sI so so sI sI}", "result", found->result, "bodies",
                     wg_versions_at(timeline->versions, step), "current", (json_int_t)found->current, "step",
                     (json_int_t)step, "first", (json_int_t)first, "last", (json_int_t)last, "statement",
                     wg_json_text(found->statement), "rewind", rewind_statement(timeline, found), "begun",
                     (json_int_t)last_frame(timeline)->begun, "depth", (json_int_t)found->depth);
}

json_t *wg_timeline_preview(const wg_timeline *timeline) {
    return json_pack("{so so sI}", "result", result_numbers(timeline->model), "bodies",
                     wg_versions_on_trial(timeline->versions), "current",
                     (json_int_t)current_number(timeline->model));
}
