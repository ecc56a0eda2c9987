#include "shell/ui/workbench/routes.h"

#include "shell/base/diagnostic.h"

enum { FEED_SECONDS = 25, PREVIEW_SECONDS = 5 };

static void get_about(wg_workbench *workbench, wg_exchange *exchange) {
    wg_reply_json(exchange, json_pack("{so so}", "folder", wg_json_text(workbench->folder), "file",
                                      wg_json_text(workbench->script)));
}

static void get_events(wg_workbench *workbench, wg_exchange *exchange) {
    int seconds = wg_field_integer(exchange, "wait", 0) ? FEED_SECONDS : 0;
    wg_reply_json(exchange, wg_feed_read(workbench->feed, wg_field_integer(exchange, "after", 0), seconds));
}

static void post_stop(wg_workbench *workbench, wg_exchange *exchange) {
    wg_mailbox_interrupt(workbench->mailbox);
    wg_reply_json(exchange, json_object());
}

static void get_frame(wg_workbench *workbench, wg_exchange *exchange) {
    int64_t step = wg_field_integer(exchange, "step", INT64_MAX);
    wg_reply_json(exchange, wg_timeline_frame(workbench->timeline, step < 0 ? 0 : (uint64_t)step));
}

typedef struct {
    const char *method, *name;
    wg_route *handle;
    enum {
        AT_ONCE,   /* it does not touch the session */
        IN_TURN,   /* on the shell's thread */
        STOPPABLE, /* the same, but it may take long, so Stop cancels it */
    } manner;
    int seconds; /* after which it is interrupted, or 0 */
} route;

static const route routes[] = {
    {"GET", "about", get_about, AT_ONCE, 0},
    {"GET", "events", get_events, AT_ONCE, 0},
    {"POST", "run", wg_post_run, AT_ONCE, 0},
    {"POST", "stop", post_stop, AT_ONCE, 0},
    {"POST", "preview", wg_post_preview, STOPPABLE, PREVIEW_SECONDS},
    {"POST", "evaluate", wg_post_evaluate, STOPPABLE, PREVIEW_SECONDS},
    {"POST", "measure", wg_post_measure, STOPPABLE, PREVIEW_SECONDS},
    {"GET", "frame", get_frame, IN_TURN, 0},
    {"GET", "mesh", wg_get_mesh, STOPPABLE, 0},
    {"GET", "tree", wg_get_tree, STOPPABLE, 0},
    {"POST", "net", wg_post_net, STOPPABLE, 0},
    {"GET", "grammar", wg_get_grammar, IN_TURN, 0},
    {"POST", "completions", wg_post_completions, IN_TURN, 0},
    {"GET", "files", wg_get_files, IN_TURN, 0},
    {"GET", "file", wg_get_file, IN_TURN, 0},
    {"POST", "file", wg_post_file, IN_TURN, 0},
    {"GET", "stamp", wg_get_stamp, IN_TURN, 0},
    {"GET", "download", wg_get_download, IN_TURN, 0},
    {"POST", "upload", wg_post_upload, IN_TURN, 0},
    {"GET", "autosave", wg_get_autosave, IN_TURN, 0},
    {"POST", "autosave", wg_post_autosave, IN_TURN, 0},
    {"GET", "desk", wg_get_autosave, IN_TURN, 0}, /* release 1's name */
    {"POST", "desk", wg_post_autosave, IN_TURN, 0},
};

typedef struct {
    wg_workbench *workbench;
    const route *route;
    wg_exchange *exchange;
} errand;

static void do_errand(void *data, bool cancelled) {
    const errand *asked = data;
    wg_session *session = asked->workbench->session;
    if (asked->workbench->ending || (cancelled && asked->route->manner == STOPPABLE)) {
        wg_refuse(asked->exchange, WG_HTTP_FAILED, "interrupted");
        return;
    }
    asked->route->handle(asked->workbench, asked->exchange);
    /* As a statement does when it ends. */
    if (session->job.interrupted)
        session->stop = 0;
    session->job.interrupted = false;
    wg_forget_failure(session);
}

void wg_route_request(void *workbench, wg_exchange *exchange) {
    errand asked = {workbench, NULL, exchange};
    bool named = false;
    for (const route *r = routes; r < routes + WG_COUNT_OF(routes); r++) {
        named |= strcmp(r->name, exchange->route) == 0;
        if (strcmp(r->name, exchange->route) == 0 && strcmp(r->method, exchange->method) == 0)
            asked.route = r;
    }
    if (!asked.route && (named || strcmp(exchange->method, "GET") != 0))
        wg_refuse(exchange, WG_HTTP_WRONG_METHOD, "this route does not take that method");
    else if (!asked.route)
        wg_get_page_file(workbench, exchange);
    else if (asked.route->manner == AT_ONCE)
        asked.route->handle(workbench, exchange);
    else if (!wg_mailbox_call(asked.workbench->mailbox, do_errand, &asked, asked.route->seconds))
        wg_refuse(exchange, WG_HTTP_UNAVAILABLE, "the shell is ending, or has too much to do");
}
