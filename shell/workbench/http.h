/*
 * The door. It listens on loopback only, and lets a request in only if its path starts with the token, its
 * Host and Origin are our own, and its body is JSON of a bounded size. Each connection has its own thread.
 */
#ifndef WG_WORKBENCH_HTTP_H
#define WG_WORKBENCH_HTTP_H

#include "euler/base/job.h"
#include "shell/session/buffer.h"

#include <jansson.h>

enum {
    WG_HTTP_OK = 200,
    WG_HTTP_BAD_REQUEST = 400,
    WG_HTTP_FORBIDDEN = 403,
    WG_HTTP_NOT_FOUND = 404,
    WG_HTTP_WRONG_METHOD = 405,
    WG_HTTP_CONFLICT = 409,
    WG_HTTP_TOO_LARGE = 413,
    WG_HTTP_FAILED = 422, /* the request was understood, but the shell could not do it */
    WG_HTTP_UNAVAILABLE = 503,
};

/* A request and its reply. */
typedef struct {
    const char *method;
    const char *route; /* what follows the token */
    json_t *fields;    /* an object: a POST's body, or a GET's query as strings */

    unsigned status;
    const char *type;
    wg_buffer reply;
} wg_exchange;

/* A field's text or whole number, or `otherwise` where there is none of that type. */
const char *wg_field_text(const wg_exchange *exchange, const char *name, const char *otherwise);
int64_t wg_field_integer(const wg_exchange *exchange, const char *name, int64_t otherwise);

/* Takes over the value. */
void wg_reply_json(wg_exchange *exchange, json_t *value);
void wg_refuse(wg_exchange *exchange, unsigned status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Refuses with the job's cause and mend. */
void wg_refuse_as(wg_exchange *exchange, unsigned status, const wg_job *job);

/* A JSON string of any bytes: those that are not UTF-8 are read as the shell reads them. */
json_t *wg_json_text(const char *text);
/* A JSON number, or null for what JSON cannot hold. */
json_t *wg_json_number(double number);

typedef struct wg_http wg_http;

wg_http *wg_http_start(wg_job *job, void (*handle)(void *host, wg_exchange *exchange), void *host);
const char *wg_http_address(const wg_http *http);
/* Waits for every call of `handle` to return. */
void wg_http_stop(wg_http *http);

#endif
