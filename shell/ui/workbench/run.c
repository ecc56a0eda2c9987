/* Running the page's statements, for real or as a preview, and passing on what they say. */
#include "shell/base/diagnostic.h"
#include "shell/base/files.h"
#include "shell/base/paths.h"
#include "shell/base/withheld.h"
#include "shell/language/run/parameters.h"
#include "shell/language/script/script.h"
#include "shell/ui/workbench/routes.h"

enum { MOST_LINE_BYTES = 16384, MOST_VALUE_BYTES = 1 << 20 };

/* The name under which a statement that is in no file is reported. */
#define NO_FILE "<workbench>"

typedef struct {
    wg_workbench *workbench;
    json_t *fields;
    int64_t number;
    wg_buffer line; /* of output, still without its end */
} page_run;

static char *rendered(const wg_diagnostic *diagnostic) {
    char *text = NULL;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        wg_out_of_memory(BUFSIZ);
    wg_print_diagnostic(stream, diagnostic, false);
    fclose(stream);
    return text;
}

static void feed_diagnostic(wg_feed *feed, int64_t run, const wg_diagnostic *diagnostic) {
    wg_span span = diagnostic->span;
    wg_position from = {0}, to = {0};
    if (span.source) {
        from = wg_source_position(span.source, span.begin);
        to = wg_source_position(span.source, span.end);
    }
    WG_FREED char *text = rendered(diagnostic);
    json_t *event = json_pack(
        "{ss sI ss so so so so s[II] s[II]}", "type", "diagnostic", "run", (json_int_t)run, "severity",
        diagnostic->severity == WG_ERROR ? "error" : "warning", "message", wg_json_text(diagnostic->message),
        "hint", wg_json_text(diagnostic->hint), "text", wg_json_text(text ? text : ""), "file",
        wg_json_text(span.source ? span.source->name : ""), "from", (json_int_t)from.line,
        (json_int_t)from.column, "to", (json_int_t)to.line, (json_int_t)to.column);
    wg_feed_add(feed, WG_FEED_WORDS, event);
}

void wg_share_diagnostic(void *workbench, const wg_diagnostic *diagnostic) {
    const wg_workbench *shared = workbench;
    fflush(shared->session->out);
    wg_print_diagnostic(shared->session->err, diagnostic, shared->session->colour);
    feed_diagnostic(shared->feed, 0, diagnostic);
}

static void end_line(page_run *run) {
    json_t *text = wg_json_text(wg_buffer_text(&run->line));
    wg_feed_add(run->workbench->feed, WG_FEED_WORDS, json_pack("{ss so}", "type", "output", "text", text));
    wg_buffer_clear(&run->line);
}

static ssize_t take_output(void *data, const char *bytes, size_t length) {
    page_run *run = data;
    for (size_t i = 0; i < length; i++) {
        bool starts_character = (bytes[i] & 0xC0) != 0x80;
        if (bytes[i] == '\n' || (run->line.length >= MOST_LINE_BYTES && starts_character))
            end_line(run);
        if (bytes[i] != '\n')
            wg_buffer_add_char(&run->line, bytes[i]);
    }
    return (ssize_t)length;
}

static void take_diagnostic(void *data, const wg_diagnostic *diagnostic) {
    const page_run *run = data;
    feed_diagnostic(run->workbench->feed, run->number, diagnostic);
}

/* The settings of a session that differ while it works for the page. */
typedef struct {
    FILE *out, *err;
    void (*on_diagnostic)(void *host, const wg_diagnostic *diagnostic);
    void *diagnostic_host;
    bool (*console)(wg_session *session);
    bool answering, colour, confined;
} manners;

static manners adopt(wg_session *s, manners next) {
    manners before = {s->out,     s->err,       s->on_diagnostic, s->diagnostic_host,
                      s->console, s->answering, s->colour,        s->confined};
    s->out = next.out;
    s->err = next.err;
    s->on_diagnostic = next.on_diagnostic;
    s->diagnostic_host = next.diagnostic_host;
    s->console = next.console;
    s->answering = next.answering;
    s->colour = next.colour;
    s->confined = next.confined;
    return before;
}

static manners page_manners(void *host, cookie_write_function_t *write,
                            void (*on_diagnostic)(void *host, const wg_diagnostic *diagnostic)) {
    FILE *out = fopencookie(host, "w", (cookie_io_functions_t){.write = write});
    if (!out)
        wg_out_of_memory(BUFSIZ);
    setvbuf(out, NULL, _IOLBF, BUFSIZ);
    return (manners){
        .out = out, .err = out, .on_diagnostic = on_diagnostic, .diagnostic_host = host, .confined = true};
}

static bool is_fresh(const json_t *fields) {
    return json_is_true(json_object_get(fields, "fresh"));
}

static bool withholds(const json_t *fields) {
    return json_is_true(json_object_get(fields, "withhold"));
}

static json_t *withheld_names(wg_session *session) {
    json_t *names = json_array();
    for (const char *name; (name = wg_withheld_name(session, json_array_size(names)));)
        json_array_append_new(names, wg_json_text(name));
    return names;
}

static bool run_statements(wg_session *session, const wg_exchange *request) {
    const char *text = wg_field_text(request, "text", ""), *name = wg_field_text(request, "name", NO_FILE);
    WG_FREED char *folder = wg_path_folder(name);
    wg_script_options options = {.name = name, .folder = folder};
    if (is_fresh(request->fields) && !wg_run_text(session, &(wg_script_options){.name = NO_FILE}, "NEW", 3))
        return false;
    return wg_run_text(session, &options, text, strlen(text));
}

static bool run_for_page(page_run *run) {
    wg_workbench *workbench = run->workbench;
    const wg_exchange request = {.fields = run->fields};
    bool fresh = is_fresh(run->fields);
    WG_FREED char *shown =
        wg_format("%.*s", MOST_LINE_BYTES, fresh ? "" : wg_field_text(&request, "text", ""));
    wg_feed_set_running(workbench->feed, true);
    wg_feed_add(workbench->feed, WG_FEED_RUNS,
                json_pack("{ss sI ss so sb}", "type", "started", "run", (json_int_t)run->number, "name",
                          wg_field_text(&request, "name", NO_FILE), "text", wg_json_text(shown), "fresh",
                          fresh));
    if (fresh)
        wg_clear_parameter_overrides(workbench->session);
    manners page = page_manners(run, take_output, take_diagnostic);
    page.answering = !fresh;
    manners before = adopt(workbench->session, page);
    bool succeeded = run_statements(workbench->session, &request);
    fclose(adopt(workbench->session, before).out);
    if (run->line.length)
        end_line(run);
    wg_feed_set_running(workbench->feed, false);
    return succeeded;
}

static void free_run(page_run *run) {
    json_decref(run->fields);
    free(run);
}

static void do_run(void *data, bool cancelled) {
    page_run *run = data;
    wg_session *session = run->workbench->session;
    wg_set_withholding(session, withholds(run->fields));
    bool succeeded = !cancelled && run_for_page(run);
    wg_feed_add(run->workbench->feed, WG_FEED_RUNS,
                json_pack("{ss sI sb so}", "type", "finished", "run", (json_int_t)run->number, "ok",
                          succeeded, "withheld", withheld_names(session)));
    wg_set_withholding(session, false);
    free_run(run);
}

static bool has_text(wg_exchange *exchange) {
    if (wg_field_text(exchange, "text", NULL))
        return true;
    wg_refuse(exchange, WG_HTTP_BAD_REQUEST, "the field \"text\" must hold the statements");
    return false;
}

/* The reply does not wait for the statements: the feed tells how they go. */
void wg_post_run(wg_workbench *workbench, wg_exchange *exchange) {
    if (!has_text(exchange))
        return;
    page_run *run = WG_NEW(page_run, 1);
    *run = (page_run){workbench, json_incref(exchange->fields), wg_field_integer(exchange, "run", 1), {0}};
    if (wg_mailbox_send(workbench->mailbox, do_run, run)) {
        wg_reply_json(exchange, json_object());
        return;
    }
    free_run(run);
    wg_refuse(exchange, WG_HTTP_UNAVAILABLE, "the shell is ending, or has too much to do");
}

typedef struct {
    wg_workbench *workbench;
    wg_exchange *exchange;
    wg_buffer last_line; /* of its output */
    bool line_ended;
} trial;

static ssize_t keep_last_line(void *data, const char *bytes, size_t length) {
    trial *tried = data;
    for (size_t i = 0; i < length; i++) {
        if (tried->line_ended)
            wg_buffer_clear(&tried->last_line);
        tried->line_ended = bytes[i] == '\n';
        if (!tried->line_ended && tried->last_line.length < MOST_VALUE_BYTES)
            wg_buffer_add_char(&tried->last_line, bytes[i]);
    }
    return (ssize_t)length;
}

static void refuse_trial(void *data, const wg_diagnostic *diagnostic) {
    const trial *tried = data;
    const wg_job *job = &tried->workbench->session->job;
    if (diagnostic->severity == WG_ERROR && job->interrupted)
        wg_refuse(tried->exchange, WG_HTTP_FAILED, "it takes too long to preview");
    else if (diagnostic->severity == WG_ERROR)
        wg_refuse_as(tried->exchange, WG_HTTP_FAILED, job);
}

static void reply_with_bodies(void *data) {
    const trial *tried = data;
    wg_session *session = tried->workbench->session;
    /* Deferred work is done now, while the preview's time limit holds. */
    const wg_place *current = wg_model_current(session->model);
    if (current && !wg_body_numbered(&session->job, current->body))
        wg_report_failure(session);
    else
        wg_reply_json(tried->exchange, wg_timeline_preview(tried->workbench->timeline));
}

static void reply_with_line(void *data) {
    const trial *tried = data;
    wg_reply_json(tried->exchange,
                  json_pack("{so}", "line", wg_json_text(wg_buffer_text(&tried->last_line))));
}

static void try_statements(wg_workbench *workbench, wg_exchange *exchange, void (*reply)(void *data)) {
    if (!has_text(exchange))
        return;
    wg_session *session = workbench->session;
    const char *name = wg_field_text(exchange, "name", NO_FILE);
    WG_FREED char *folder = wg_path_folder(name);
    WG_FREED char *text =
        wg_format("%s%s", is_fresh(exchange->fields) ? "NEW\n" : "", wg_field_text(exchange, "text", ""));
    if (is_fresh(exchange->fields))
        wg_clear_parameter_overrides(session);
    trial tried = {.workbench = workbench, .exchange = exchange};
    size_t errors = session->errors;
    manners before = adopt(session, page_manners(&tried, keep_last_line, refuse_trial));
    wg_set_withholding(session, withholds(exchange->fields));
    wg_try_text(session, &(wg_script_options){.name = name, .folder = folder}, text, strlen(text), reply,
                &tried);
    wg_set_withholding(session, false);
    fclose(adopt(session, before).out);
    wg_buffer_clear(&tried.last_line);
    session->errors = errors;
}

void wg_post_preview(wg_workbench *workbench, wg_exchange *exchange) {
    try_statements(workbench, exchange, reply_with_bodies);
}

void wg_post_evaluate(wg_workbench *workbench, wg_exchange *exchange) {
    try_statements(workbench, exchange, reply_with_line);
}
