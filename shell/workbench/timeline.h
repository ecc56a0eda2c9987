/*
 * The model's bodies after each statement of the log. Bodies are values, so a frame only refers to them, and
 * looking back changes nothing. The oldest frames are dropped to stay within a cap.
 */
#ifndef WG_WORKBENCH_TIMELINE_H
#define WG_WORKBENCH_TIMELINE_H

#include "euler/measure/measure.h"
#include "euler/model/model.h"

#include <jansson.h>

typedef struct wg_timeline wg_timeline;

/* Step 0 is the model as it is now. */
wg_timeline *wg_timeline_new(const wg_model *model, size_t most_bytes);
void wg_timeline_free(wg_timeline *timeline);

/* Adds the model as the statement has left it, and returns the step's number. */
uint64_t wg_timeline_record(wg_timeline *timeline, const char *statement);
/* The frame at the kept step that is nearest to this one. */
json_t *wg_timeline_frame(const wg_timeline *timeline, uint64_t step);
/* The model's frame during a trial. Its bodies are kept until the next. */
json_t *wg_timeline_preview(wg_timeline *timeline);

/* The body that a frame called by this mesh number, borrowed; or NULL. */
wg_body *wg_timeline_body(const wg_timeline *timeline, uint64_t mesh);
/* Measures a body of the present model, once for each of its versions. NULL if that fails. */
const wg_summary *wg_timeline_summary(wg_job *job, wg_timeline *timeline, const wg_place *place);

#endif
