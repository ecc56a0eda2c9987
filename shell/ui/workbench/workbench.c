#include "shell/ui/workbench/workbench.h"

#include "shell/base/files.h"
#include "shell/base/paths.h"
#include "shell/language/script/script.h"
#include "shell/ui/workbench/browser.h"
#include "shell/ui/workbench/routes.h"

#include <errno.h>
#include <unistd.h>

static bool note_changes(wg_session *session, void *state) {
    (void)session;
    wg_versions_note_changes(((wg_workbench *)state)->versions);
    return true;
}

static bool record_step(wg_session *session, void *state, const wg_statement_report *report) {
    (void)session;
    wg_workbench *workbench = state;
    if (workbench->http && report->succeeded && !report->unlogged)
        wg_feed_set_steps(workbench->feed, wg_timeline_record(workbench->timeline, report->text));
    return true;
}

static void stop(wg_session *session, void *state) {
    wg_workbench *workbench = state;
    workbench->ending = true;
    if (workbench->http) {
        session->server.serve = NULL;
        session->on_diagnostic = NULL;
        session->job.progress = workbench->console_progress;
        wg_mailbox_close(workbench->mailbox);
        wg_feed_close(workbench->feed);
        wg_http_stop(workbench->http);
    }
    if (workbench->mailbox)
        wg_mailbox_free(workbench->mailbox);
    wg_timeline_free(workbench->timeline);
    wg_versions_free(workbench->versions);
    wg_feed_free(workbench->feed);
    if (workbench->signpost)
        unlink(workbench->signpost);
    free(workbench->signpost);
    free(workbench->folder);
    free(workbench->script);
    wg_buffer_clear(&workbench->upload);
}

static const wg_feature feature = {.size = sizeof(wg_workbench),
                                   .stop = stop,
                                   .before_commit = note_changes,
                                   .after_statement = record_step};

static void share_progress(void *session, const char *activity, double fraction) {
    const wg_workbench *workbench = wg_feature_state(session, &feature);
    if (activity)
        wg_feed_set_progress(workbench->feed, activity, fraction);
    if (workbench->console_progress && !workbench->serving)
        workbench->console_progress(session, activity, fraction);
}

static void serve_one(void *state) {
    wg_workbench *workbench = state;
    bool before = workbench->serving;
    workbench->serving = true;
    wg_mailbox_serve(workbench->mailbox);
    workbench->serving = before;
}

static char *script_in_folder(wg_job *job, const char *folder, const char *script) {
    WG_FREED char *real = script ? wg_path_real(script) : NULL;
    if (real && wg_path_lies_within(real, folder))
        return wg_path_relative(folder, real);
    if (script)
        wg_warn(job, "the editor cannot open \"%s\", which is outside the working folder", script);
    return wg_copy_text("");
}

bool wg_workbench_start(wg_session *session, const char *script) {
    wg_job *job = &session->job;
    wg_workbench *workbench = wg_feature_state(session, &feature);
    wg_versions *versions = wg_versions_new(session->model);
    *workbench = (wg_workbench){
        .session = session,
        .feed = wg_feed_new(),
        .versions = versions,
        .timeline = wg_timeline_new(session->model, versions, session->limits.at[WG_LIMIT_UNDO]),
        .console_progress = job->progress};
    if (!(workbench->folder = wg_path_real(".")))
        return wg_fail_on_file(job, "find", "the working folder", errno);
    workbench->script = script_in_folder(job, workbench->folder, script);
    if (!(workbench->mailbox = wg_mailbox_new(job, &session->stop)) ||
        !(workbench->http = wg_http_start(job, wg_route_request, workbench)))
        return false;

    session->server.descriptor = wg_mailbox_descriptor(workbench->mailbox);
    session->server.serve = serve_one;
    session->server.host = workbench;
    session->on_diagnostic = wg_share_diagnostic;
    session->diagnostic_host = workbench;
    job->progress = share_progress;

    fprintf(session->out, "The workbench is at %s\n", wg_http_address(workbench->http));
    fflush(session->out);
    workbench->signpost = wg_open_browser(job, wg_http_address(workbench->http));
    return true;
}

void wg_workbench_serve(wg_session *session) {
    const wg_workbench *workbench = wg_feature_state(session, &feature);
    const wg_script_options piped = {.name = "<stdin>", .keep_going = true};
    for (bool reading = !isatty(STDIN_FILENO); reading && !session->quitting;) {
        session->job.interrupted = false;
        wg_run_descriptor(session, &piped, STDIN_FILENO);
        reading = session->job.interrupted || session->stop;
        /* The page's Stop ends a statement, but a signal ends the shell. */
        if (reading && !wg_mailbox_take_stop(workbench->mailbox))
            return;
    }
    wg_mailbox_take_over(workbench->mailbox);
    wg_session_wait(session, -1);
    session->stop = 0;
}
