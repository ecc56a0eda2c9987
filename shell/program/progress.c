#include "shell/program/progress.h"

#include <string.h>
#include <time.h>
#include <unistd.h>

#define CLEAR_LINE "\033[K"

static const double first_delay = 0.5, interval = 0.1;

typedef struct {
    double due; /* 0 until the statement first reports */
    bool shown;
} progress;

static bool after_statement(wg_session *session, void *state, const wg_statement_report *report) {
    (void)session;
    (void)report;
    progress *line = state;
    if (line->shown) {
        fflush(stdout);
        fflush(stderr);
    }
    *line = (progress){0};
    return true;
}

static const wg_feature feature = {.size = sizeof(progress), .after_statement = after_statement};

static void report(void *host, const char *activity, double fraction) {
    progress *line = wg_feature_state(host, &feature);
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    double now = (double)clock.tv_sec + 1e-9 * (double)clock.tv_nsec;
    if (!line->due)
        line->due = now + first_delay;
    if (now < line->due)
        return;
    *line = (progress){now + interval, true};
    bool shares_terminal = isatty(STDOUT_FILENO);
    if (shares_terminal)
        fflush(stdout);
    fprintf(stderr, "%.60s %3.0f%%" CLEAR_LINE "\r", activity,
            100 * (fraction < 0   ? 0
                   : fraction > 1 ? 1
                                  : fraction));
    fflush(stderr);
    /* These wait in the streams' buffers, so whatever is written next wipes the line first. */
    fputs(CLEAR_LINE, stderr);
    if (shares_terminal)
        fputs(CLEAR_LINE, stdout);
}

void wg_show_progress(wg_session *session) {
    const char *terminal = getenv("TERM");
    if (!isatty(STDERR_FILENO) || (terminal && strcmp(terminal, "dumb") == 0))
        return;
    static char line[BUFSIZ]; /* saying that memory has run out must take none */
    setvbuf(stderr, line, _IOLBF, sizeof line);
    session->job.progress = report;
}
