/* The workbench's state, and the handlers of its routes. docs/workbench.md says what each takes and gives. */
#ifndef WG_WORKBENCH_ROUTES_H
#define WG_WORKBENCH_ROUTES_H

#include "shell/base/session.h"
#include "shell/ui/workbench/feed.h"
#include "shell/ui/workbench/http.h"
#include "shell/ui/workbench/mailbox.h"
#include "shell/ui/workbench/timeline.h"

#include <string.h>

typedef struct {
    wg_session *session;
    wg_http *http;
    wg_mailbox *mailbox;
    wg_feed *feed;
    wg_versions *versions;
    wg_timeline *timeline;
    char *folder;     /* the working folder's real path */
    char *script;     /* relative to it, or empty */
    char *signpost;   /* the file that leads the browser to the page, or NULL */
    wg_buffer upload; /* the pieces so far of a file that the page is sending */
    void (*console_progress)(void *host, const char *activity, double fraction);
    bool serving; /* the shell's thread is working for the page */
    bool ending;
} wg_workbench;

typedef void wg_route(wg_workbench *workbench, wg_exchange *exchange);

/* Finds the route, and has it run on the thread that it needs. */
void wg_route_request(void *workbench, wg_exchange *exchange);

/* On a server's thread. */
wg_route wg_get_page_file, wg_post_run;

/* On the shell's thread. */
wg_route wg_post_preview, wg_post_evaluate, wg_get_mesh, wg_post_measure, wg_get_tree, wg_post_net;
wg_route wg_get_grammar, wg_post_completions;
wg_route wg_get_files, wg_get_file, wg_post_file, wg_get_autosave, wg_post_autosave;
wg_route wg_get_stamp, wg_get_download, wg_post_upload;

/* The real path of the field "path". NULL, with the request refused, if links or `..` lead it outside. */
char *wg_confined_path(const wg_workbench *workbench, wg_exchange *exchange);

/* For errors and warnings of the console and of the command line's files: prints them, and tells the page. */
void wg_share_diagnostic(void *workbench, const wg_diagnostic *diagnostic);

#endif
