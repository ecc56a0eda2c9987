/* Reading a request's fields and writing its reply. */
#ifndef WG_WORKBENCH_EXCHANGE_H
#define WG_WORKBENCH_EXCHANGE_H

#include "euler/base/job.h"
#include "shell/base/buffer.h"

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
    const char *route;      /* what follows the token */
    json_t *fields;         /* an object: a POST's body, or else the query as strings */
    const wg_buffer *bytes; /* the body of an upload, or NULL */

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
/* Its name, which may be NULL, or else B/n. */
json_t *wg_json_body_name(const char *name, uint32_t number);

#endif
