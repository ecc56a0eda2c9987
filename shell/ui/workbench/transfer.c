/* Whole files, between the working folder and the browser: what is dropped on the page, and what is exported.
 */
#include "shell/base/files.h"
#include "shell/base/paths.h"
#include "shell/ui/workbench/routes.h"

#include <sys/stat.h>

void wg_get_download(wg_workbench *workbench, wg_exchange *exchange) {
    WG_FREED char *path = wg_confined_path(workbench, exchange);
    if (!path)
        return;
    exchange->type = "application/octet-stream";
    if (!wg_is_ordinary_file(path))
        wg_refuse(exchange, WG_HTTP_NOT_FOUND, "there is no file \"%s\"", wg_path_name(path));
    else if (!wg_read_from_disk(workbench->session, path, &exchange->reply))
        wg_refuse_as(exchange, WG_HTTP_FAILED, &workbench->session->job);
}

static bool holds(wg_session *session, const char *path, const struct stat *status, const wg_buffer *bytes) {
    WG_BUFFER old = {0};
    return S_ISREG(status->st_mode) && (size_t)status->st_size == bytes->length &&
           wg_read_from_disk(session, path, &old) && old.length == bytes->length &&
           memcmp(wg_buffer_text(&old), wg_buffer_text(bytes), old.length) == 0;
}

/* It replaces nothing: where the name is another file's, it takes name-2, name-3 and so on. */
static void store(wg_session *session, wg_exchange *exchange, const char *name, const wg_buffer *bytes) {
    const char *extension = wg_path_extension(name);
    int stem = (int)(strlen(name) - strlen(extension));
    for (unsigned number = 1;; number++) {
        WG_FREED char *path =
            number == 1 ? wg_copy_text(name) : wg_format("%.*s-%u%s", stem, name, number, extension);
        struct stat status;
        bool exists = lstat(path, &status) == 0;
        if (exists && !holds(session, path, &status, bytes))
            continue;
        if (exists || wg_write_file(session, path, bytes->at, bytes->length))
            wg_reply_json(exchange, json_pack("{so}", "path", wg_json_text(path)));
        else
            wg_refuse_as(exchange, WG_HTTP_FAILED, &session->job);
        return;
    }
}

/* A file may be larger than a request, so it comes in pieces, and is written when it is whole. */
void wg_post_upload(wg_workbench *workbench, wg_exchange *exchange) {
    wg_buffer *whole = &workbench->upload;
    const char *name = wg_field_text(exchange, "name", "");
    int64_t size = wg_field_integer(exchange, "size", -1), offset = wg_field_integer(exchange, "offset", 0);
    if (offset == 0)
        wg_buffer_clear(whole);
    if (!name[0] || name[0] == '.' || strchr(name, '/')) {
        wg_refuse(exchange, WG_HTTP_BAD_REQUEST, "\"%s\" is no name for a file of the working folder", name);
    } else if (!exchange->bytes || offset != (int64_t)whole->length ||
               offset + (int64_t)exchange->bytes->length > size) {
        wg_refuse(exchange, WG_HTTP_BAD_REQUEST, "the pieces of \"%s\" do not fit together", name);
    } else if (!wg_allow_file_size(workbench->session, name, (size_t)size)) {
        wg_refuse_as(exchange, WG_HTTP_TOO_LARGE, &workbench->session->job);
    } else {
        wg_buffer_add(whole, wg_buffer_text(exchange->bytes), exchange->bytes->length);
        if ((int64_t)whole->length < size) {
            wg_reply_json(exchange, json_object());
            return;
        }
        store(workbench->session, exchange, name, whole);
    }
    wg_buffer_clear(whole);
}
