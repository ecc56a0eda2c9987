#include "shell/workbench/timeline.h"

#include "euler/base/array.h"
#include "shell/workbench/exchange.h"

#include <string.h>

enum { MOST_STATEMENT_BYTES = 2000 };

/* One version of a numbered body, shared by the frames that have it. */
typedef struct {
    size_t references;
    uint32_t number;
    uint64_t mesh;
    char *name; /* or NULL */
    wg_body *body;
    bool measured;
    wg_summary summary;
} version;

typedef struct {
    WG_ARRAY(version *) bodies; /* in order of number */
    uint32_t current;
    char *statement;
    size_t bytes;   /* that it keeps alive, and the next frame does not */
    int64_t depth;  /* the steps of UNDO that lead back from it to step 0 */
    bool abandoned; /* it was undone and can no longer be redone */
} frame;

struct wg_timeline {
    const wg_model *model;
    WG_ARRAY(frame) frames;
    frame preview;
    uint64_t first_step, last_mesh;
    size_t bytes, most_bytes;
    wg_journal_state journal; /* at the last frame */
};

static void clear_frame(frame *cleared) {
    for (size_t i = 0; i < cleared->bodies.count; i++) {
        version *held = cleared->bodies.at[i];
        if (--held->references)
            continue;
        wg_body_release(held->body);
        free(held->name);
        free(held);
    }
    free(cleared->bodies.at);
    free(cleared->statement);
    *cleared = (frame){0};
}

static frame *last_frame(const wg_timeline *timeline) {
    return &timeline->frames.at[timeline->frames.count - 1];
}

static int compare_number(const void *number, const void *element) {
    uint32_t wanted = *(const uint32_t *)number, found = (*(version *const *)element)->number;
    return (wanted > found) - (wanted < found);
}

static version *find_version(const frame *in, uint32_t number, const wg_body *body) {
    version **found = in->bodies.count
                          ? bsearch(&number, in->bodies.at, in->bodies.count, sizeof *found, compare_number)
                          : NULL;
    return found && (*found)->body == body ? *found : NULL;
}

/* The version of a body, or NULL. Numbers are sought in rising order, so the cursor only moves on. */
static version *seek(const frame *in, size_t *cursor, uint32_t number) {
    while (*cursor < in->bodies.count && in->bodies.at[*cursor]->number < number)
        ++*cursor;
    return *cursor < in->bodies.count && in->bodies.at[*cursor]->number == number ? in->bodies.at[*cursor]
                                                                                  : NULL;
}

static bool is_version_of(const version *held, const wg_place *place) {
    return held->body == place->body &&
           (held->name && place->name ? strcmp(held->name, place->name) == 0 : held->name == place->name);
}

static version *version_of(wg_timeline *timeline, const frame *before, size_t *cursor,
                           const wg_place *place) {
    version *held = seek(before, cursor, place->number);
    if (!held || !is_version_of(held, place)) {
        held = WG_NEW(version, 1);
        *held = (version){.number = place->number,
                          .mesh = ++timeline->last_mesh,
                          .name = place->name ? wg_copy_text(place->name) : NULL,
                          .body = wg_body_retain(place->body)};
    }
    held->references++;
    return held;
}

static frame capture(wg_timeline *timeline, const frame *before, const char *statement) {
    const wg_place *place = wg_model_current(timeline->model);
    frame made = {.current = place ? place->number : 0,
                  .statement = wg_format("%.*s", MOST_STATEMENT_BYTES, statement),
                  .depth = before->depth};
    WG_RESERVE(made.bodies, before->bodies.count + 1);
    for (size_t i = 0, cursor = 0; (place = wg_model_place_at(timeline->model, i)); i++)
        WG_PUSH(made.bodies, version_of(timeline, before, &cursor, place));
    return made;
}

wg_timeline *wg_timeline_new(const wg_model *model, size_t most_bytes) {
    wg_timeline *timeline = WG_NEW(wg_timeline, 1);
    *timeline =
        (wg_timeline){.model = model, .most_bytes = most_bytes, .journal = wg_model_journal_state(model)};
    WG_PUSH(timeline->frames, capture(timeline, &(frame){0}, ""));
    return timeline;
}

void wg_timeline_free(wg_timeline *timeline) {
    for (size_t i = 0; i < timeline->frames.count; i++)
        clear_frame(&timeline->frames.at[i]);
    clear_frame(&timeline->preview);
    free(timeline->frames.at);
    free(timeline);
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

static size_t bytes_left_behind(const frame *old, const frame *next) {
    size_t bytes = sizeof *old + strlen(old->statement) + old->bodies.capacity * sizeof(version *);
    for (size_t i = 0, cursor = 0; i < old->bodies.count; i++) {
        const version *held = old->bodies.at[i], *later = seek(next, &cursor, held->number);
        if (!later || later->body != held->body)
            bytes += sizeof *held + wg_body_bytes(held->body);
    }
    return bytes;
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
    memmove(timeline->frames.at, timeline->frames.at + dropped, timeline->frames.count * sizeof(frame));
}

static uint64_t last_step(const wg_timeline *timeline) {
    return timeline->first_step + timeline->frames.count - 1;
}

uint64_t wg_timeline_record(wg_timeline *timeline, const char *statement) {
    frame *before = last_frame(timeline), next = capture(timeline, before, statement);
    place_in_journal(timeline, &next);
    timeline->bytes += before->bytes = bytes_left_behind(before, &next);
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

static json_t *describe(const frame *described) {
    json_t *bodies = json_array();
    for (size_t i = 0; i < described->bodies.count; i++) {
        const version *held = described->bodies.at[i];
        json_array_append_new(bodies, json_pack("{sI so sI}", "number", (json_int_t)held->number, "name",
                                                wg_json_body_name(held->name, held->number), "mesh",
                                                (json_int_t)held->mesh));
    }
    return json_pack("{so sI}", "bodies", bodies, "current", (json_int_t)described->current);
}

json_t *wg_timeline_frame(const wg_timeline *timeline, uint64_t step) {
    uint64_t first = timeline->first_step, last = last_step(timeline);
    step = step < first ? first : step > last ? last : step;
    const frame *found = &timeline->frames.at[step - first];
    json_t *described = describe(found);
    json_object_update_new(described,
                           json_pack("{sI sI sI so so}", "step", (json_int_t)step, "first", (json_int_t)first,
                                     "last", (json_int_t)last, "statement", wg_json_text(found->statement),
                                     "rewind", rewind_statement(timeline, found)));
    return described;
}

json_t *wg_timeline_preview(wg_timeline *timeline) {
    clear_frame(&timeline->preview);
    timeline->preview = capture(timeline, last_frame(timeline), "");
    return describe(&timeline->preview);
}

static wg_body *body_in(const frame *searched, uint64_t mesh) {
    for (size_t i = 0; i < searched->bodies.count; i++)
        if (searched->bodies.at[i]->mesh == mesh)
            return searched->bodies.at[i]->body;
    return NULL;
}

wg_body *wg_timeline_body(const wg_timeline *timeline, uint64_t mesh) {
    wg_body *body = body_in(&timeline->preview, mesh);
    for (size_t i = timeline->frames.count; !body && i-- > 0;)
        body = body_in(&timeline->frames.at[i], mesh);
    return body;
}

const wg_summary *wg_timeline_summary(wg_job *job, wg_timeline *timeline, const wg_place *place) {
    version *held = find_version(last_frame(timeline), place->number, place->body);
    if (held && !held->measured)
        held->measured = wg_body_summary(job, held->body, &held->summary);
    return held && held->measured ? &held->summary : NULL;
}
