#include "grammar/model.cmd.h"

#include "compound/groups/group.h"
#include "euler/model/memory.h"
#include "shell/actions/operand.h"
#include "shell/archive/archive.h"
#include "shell/command/action.h"
#include "shell/reports/reports.h"
#include "shell/session/files.h"

static bool set_points(wg_call *call, const set_args *args) {
    const wg_list *points = args->value.list;
    if (!wg_allow_addresses(wg_job_of(call), (wg_address)args->address, points->count))
        return wg_blame(call, &args->address);
    for (size_t i = 0; args->address && i < points->count; i++)
        wg_memory_write(wg_model_of(call), (wg_address)(args->address + i), points->at[i]);
    return true;
}

bool set_action(wg_call *call, const set_args *args) {
    wg_model *model = wg_model_of(call);
    if (!wg_is_statement(call))
        return wg_fail(wg_job_of(call), "SET changes the model, so it cannot be a value");
    if (args->value.kind == WG_VALUE_LIST)
        return set_points(call, args);
    WG_VALUE entry = {0};
    if (args->value.kind == WG_VALUE_ELEMENT) {
        wg_place *place = wg_model_resolve(wg_job_of(call), model, args->value);
        if (!place)
            return wg_blame(call, &args->value);
        entry = wg_element_value(args->value.element_kind, args->value.element, place);
    } else if (args->value.kind == WG_VALUE_BODY && args->value.place->state != WG_PLACE_LIVE) {
        entry = wg_place_value(wg_model_keep(model, args->value));
    } else {
        entry = wg_value_retain(args->value);
    }
    wg_memory_write(model, (wg_address)args->address, entry);
    return true;
}

/* A report is the output of a statement, and as a value it is text. */
static bool deliver(wg_call *call, const wg_buffer *report) {
    if (wg_is_statement(call))
        return wg_output(call, "%s", wg_buffer_text(report));
    return wg_yield(call, wg_text_value_of(wg_buffer_text(report), report->length ? report->length - 1 : 0));
}

bool memory_action(wg_call *call, const memory_args *args) {
    (void)args;
    WG_BUFFER report = {0};
    return wg_report_memory(wg_session_of(call), &report) && deliver(call, &report);
}

bool list_action(wg_call *call, const list_args *args) {
    wg_value whole;
    if (!wg_whole_argument(call, &args->whole, &whole))
        return false;
    WG_BUFFER report = {0};
    wg_parts parts = {0};
    wg_parts_of(whole, &parts);
    bool done = true;
    for (size_t i = 0; done && i < parts.count; i++)
        done = wg_report_elements(wg_job_of(call), parts.at[i], &report);
    free((void *)parts.at);
    return done && deliver(call, &report);
}

bool info_action(wg_call *call, const info_args *args) {
    wg_value whole;
    if (!wg_whole_argument(call, &args->whole, &whole))
        return false;
    WG_BUFFER report = {0};
    return wg_report_summary(wg_job_of(call), whole, args->json, &report) && deliver(call, &report);
}

bool tree_action(wg_call *call, const tree_args *args) {
    WG_BUFFER report = {0};
    return wg_report_tree(wg_session_of(call), args->group, &report) && deliver(call, &report);
}

bool save_action(wg_call *call, const save_args *args) {
    wg_session *session = wg_session_of(call);
    WG_BUFFER file = {0};
    if (!wg_archive_write(session, &file))
        return false;
    if (!wg_write_file(session, args->file, file.at, file.length))
        return wg_blame(call, &args->file);
    wg_reply(call, "saved \"%s\" (%zu bytes)", args->file, file.length);
    return true;
}

bool load_action(wg_call *call, const load_args *args) {
    wg_session *session = wg_session_of(call);
    if (!wg_is_statement(call))
        return wg_fail(&session->job, "LOAD replaces the model, so it cannot be a value");
    WG_FREED char *name = wg_copy_text(args->file);
    WG_FREED char *path = wg_input_path(call, name);
    WG_BUFFER file = {0};
    if (!path || !wg_read_file(session, path, &file) || !wg_archive_read(session, name, file.at, file.length))
        return wg_blame(call, &args->file);
    size_t bodies = wg_model_index_after(session->model, UINT32_MAX - 1);
    wg_reply(call, "loaded %zu %s from \"%s\"", bodies, bodies == 1 ? "body" : "bodies", name);
    return true;
}
