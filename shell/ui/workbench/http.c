#include "shell/ui/workbench/http.h"

#include "euler/base/array.h"

#include <arpa/inet.h>
#include <errno.h>
#include <microhttpd.h>
#include <string.h>
#include <sys/random.h>

enum { TOKEN_BYTES = 16, MOST_BODY_BYTES = 16 << 20, MOST_CONNECTIONS = 64, IDLE_SECONDS = 60 };

struct wg_http {
    struct MHD_Daemon *daemon;
    char prefix[2 * TOKEN_BYTES + 3]; /* "/token/" */
    char address[80];
    void (*handle)(void *host, wg_exchange *exchange);
    void *host;
};

static const char *const reply_headers[][2] = {
    {"Content-Security-Policy",
     "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
    {"Cache-Control", "no-store"},
    {"Cross-Origin-Opener-Policy", "same-origin"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"Referrer-Policy", "same-origin"},
    {"X-Content-Type-Options", "nosniff"},
};

static const char *header(struct MHD_Connection *connection, const char *name) {
    return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

static unsigned port_of(struct MHD_Daemon *daemon) {
    return MHD_get_daemon_info(daemon, MHD_DAEMON_INFO_BIND_PORT)->port;
}

/* Any other name is a foreign site's, even if it has been made to resolve to this machine. */
static bool is_our_name(const char *given, const char *scheme, struct MHD_Connection *connection) {
    unsigned port = port_of(MHD_get_connection_info(connection, MHD_CONNECTION_INFO_DAEMON)->daemon);
    WG_FREED char *numeric = wg_format("%s127.0.0.1:%u", scheme, port);
    WG_FREED char *named = wg_format("%slocalhost:%u", scheme, port);
    return given && (strcmp(given, numeric) == 0 || strcasecmp(given, named) == 0);
}

/* It takes as long for a near guess as for a far one. */
static bool has_token(const wg_http *http, const char *path) {
    size_t length = strlen(http->prefix);
    if (strlen(path) < length)
        return false;
    volatile unsigned char difference = 0;
    for (size_t i = 0; i < length; i++)
        difference |= (unsigned char)(path[i] ^ http->prefix[i]);
    return difference == 0;
}

/* Judges a request by its headers, before any of its body is read. */
static bool admit(const wg_http *http, struct MHD_Connection *connection, const char *path,
                  wg_exchange *exchange) {
    const char *origin = header(connection, MHD_HTTP_HEADER_ORIGIN);
    const char *length = header(connection, MHD_HTTP_HEADER_CONTENT_LENGTH);
    if (!is_our_name(header(connection, MHD_HTTP_HEADER_HOST), "", connection))
        wg_refuse(exchange, WG_HTTP_FORBIDDEN, "the Host header does not name this server");
    else if (origin && !is_our_name(origin, "http://", connection))
        wg_refuse(exchange, WG_HTTP_FORBIDDEN, "the request comes from another site");
    else if (!has_token(http, path))
        wg_refuse(exchange, WG_HTTP_FORBIDDEN, "the token is missing: use the address that wedge printed");
    else if (length && strtoull(length, NULL, 10) > MOST_BODY_BYTES)
        wg_refuse(exchange, WG_HTTP_TOO_LARGE, "a request may hold %d MiB", MOST_BODY_BYTES >> 20);
    return exchange->status == WG_HTTP_OK;
}

static enum MHD_Result send_reply(struct MHD_Connection *connection, wg_exchange *exchange) {
    size_t length = exchange->reply.length;
    char *bytes = wg_buffer_take(&exchange->reply);
    struct MHD_Response *response = MHD_create_response_from_buffer(length, bytes, MHD_RESPMEM_MUST_FREE);
    if (!response) {
        free(bytes);
        return MHD_NO;
    }
    MHD_add_response_header(response, MHD_HTTP_HEADER_CONTENT_TYPE, exchange->type);
    for (size_t i = 0; i < WG_COUNT_OF(reply_headers); i++)
        MHD_add_response_header(response, reply_headers[i][0], reply_headers[i][1]);
    enum MHD_Result queued = MHD_queue_response(connection, exchange->status, response);
    MHD_destroy_response(response);
    return queued;
}

static enum MHD_Result add_field(void *fields, enum MHD_ValueKind kind, const char *name, const char *value) {
    (void)kind;
    json_object_set_new(fields, name, json_string(value ? value : ""));
    return MHD_YES;
}

static json_t *read_fields(struct MHD_Connection *connection, const wg_exchange *exchange,
                           const wg_buffer *body) {
    if (strcmp(exchange->method, MHD_HTTP_METHOD_POST) == 0 && !exchange->bytes)
        return json_loadb(wg_buffer_text(body), body->length, 0, NULL);
    json_t *fields = json_object();
    MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, add_field, fields);
    return fields;
}

/* Called for the headers, then for each piece of the body, then once more. */
static enum MHD_Result receive(void *server, struct MHD_Connection *connection, const char *path,
                               const char *method, const char *version, const char *piece, size_t *piece_size,
                               void **state) {
    (void)version;
    wg_http *http = server;
    wg_buffer *body = *state;
    wg_exchange exchange = {.method = method, .status = WG_HTTP_OK, .type = "text/plain"};
    if (!body) {
        if (!admit(http, connection, path, &exchange))
            return send_reply(connection, &exchange);
        *state = WG_NEW_ZEROED(wg_buffer, 1);
        return MHD_YES;
    }
    if (*piece_size) {
        if (body->length + *piece_size > MOST_BODY_BYTES)
            return MHD_NO;
        wg_buffer_add(body, piece, *piece_size);
        *piece_size = 0;
        return MHD_YES;
    }
    exchange.route = path + strlen(http->prefix);
    exchange.bytes = strcmp(exchange.route, "upload") == 0 ? body : NULL;
    exchange.fields = read_fields(connection, &exchange, body);
    if (json_is_object(exchange.fields))
        http->handle(http->host, &exchange);
    else
        wg_refuse(&exchange, WG_HTTP_BAD_REQUEST, "the request's body is not a JSON object of clean text");
    json_decref(exchange.fields);
    return send_reply(connection, &exchange);
}

static void forget_request(void *server, struct MHD_Connection *connection, void **state,
                           enum MHD_RequestTerminationCode reason) {
    (void)server, (void)connection, (void)reason;
    if (*state)
        wg_buffer_clear(*state);
    free(*state);
}

static bool make_token(wg_http *http) {
    unsigned char secret[TOKEN_BYTES];
    if (getrandom(secret, sizeof secret, 0) != sizeof secret)
        return false;
    http->prefix[0] = '/';
    for (size_t i = 0; i < sizeof secret; i++)
        snprintf(http->prefix + 1 + 2 * i, 4, "%02x/", secret[i]);
    return true;
}

static bool listen_on_loopback(wg_http *http) {
    struct sockaddr_in loopback = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    /* The server's threads inherit this mask, so that Ctrl-C always reaches the shell's. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    unsigned flags = MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD;
    http->daemon =
        MHD_start_daemon(flags, 0, NULL, NULL, receive, http, MHD_OPTION_SOCK_ADDR, &loopback,
                         MHD_OPTION_NOTIFY_COMPLETED, forget_request, NULL, MHD_OPTION_CONNECTION_LIMIT,
                         MOST_CONNECTIONS, MHD_OPTION_CONNECTION_TIMEOUT, IDLE_SECONDS, MHD_OPTION_END);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return http->daemon != NULL;
}

wg_http *wg_http_start(wg_job *job, void (*handle)(void *host, wg_exchange *exchange), void *host) {
    wg_http *http = WG_NEW(wg_http, 1);
    *http = (wg_http){.handle = handle, .host = host};
    if (!make_token(http) || !listen_on_loopback(http)) {
        wg_fail(job, "cannot serve the workbench on 127.0.0.1: %s", strerror(errno));
        free(http);
        return NULL;
    }
    snprintf(http->address, sizeof http->address, "http://127.0.0.1:%u%s", port_of(http->daemon),
             http->prefix);
    return http;
}

const char *wg_http_address(const wg_http *http) {
    return http->address;
}

void wg_http_stop(wg_http *http) {
    MHD_stop_daemon(http->daemon);
    free(http);
}
