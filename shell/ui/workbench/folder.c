/* The editor's way to the files of the working folder, and to no others. */
#include "shell/base/files.h"
#include "shell/base/paths.h"
#include "shell/base/text.h"
#include "shell/ui/workbench/routes.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

enum { MOST_TEXT_BYTES = 4 << 20 };

char *wg_confined_path(const wg_workbench *workbench, wg_exchange *exchange) {
    const char *given = wg_field_text(exchange, "path", "");
    WG_FREED char *joined = wg_path_join(workbench->folder, given);
    char *real = wg_path_real(joined);
    if (real && wg_path_lies_within(real, workbench->folder))
        return real;
    free(real);
    wg_refuse(exchange, WG_HTTP_FORBIDDEN, "\"%s\" is outside the working folder", given);
    return NULL;
}

static void refuse_file(wg_exchange *exchange, const char *verb, int cause) {
    wg_job job = {0};
    wg_fail_on_file(&job, verb, wg_field_text(exchange, "path", ""), cause);
    wg_refuse_as(exchange, cause == ENOENT ? WG_HTTP_NOT_FOUND : WG_HTTP_FAILED, &job);
}

/* It differs once the file has been written again. */
static char *stamp_of(const struct stat *status) {
    return wg_format("%jx-%jx-%jx.%lx", (uintmax_t)status->st_ino, (uintmax_t)status->st_size,
                     (uintmax_t)status->st_mtim.tv_sec, status->st_mtim.tv_nsec);
}

void wg_get_stamp(wg_workbench *workbench, wg_exchange *exchange) {
    WG_FREED char *path = wg_confined_path(workbench, exchange);
    struct stat status;
    if (!path)
        return;
    WG_FREED char *stamp = stat(path, &status) == 0 ? stamp_of(&status) : NULL;
    wg_reply_json(exchange, json_pack("{ss}", "stamp", stamp ? stamp : ""));
}

static int is_listed(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

void wg_get_files(wg_workbench *workbench, wg_exchange *exchange) {
    WG_FREED char *folder = wg_confined_path(workbench, exchange);
    if (!folder)
        return;
    WG_FREED struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_listed, versionsort);
    if (count < 0) {
        refuse_file(exchange, "list", errno);
        return;
    }
    json_t *folders = json_array(), *files = json_array();
    for (int i = 0; i < count; i++) {
        WG_FREED struct dirent *entry = entries[i];
        WG_FREED char *path = wg_path_join(folder, entry->d_name);
        struct stat status;
        if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
            json_array_append_new(folders, json_sprintf("%s/", entry->d_name));
        else
            json_array_append_new(files, json_string(entry->d_name));
    }
    json_array_extend(folders, files);
    json_decref(files);
    wg_reply_json(exchange, folders);
}

void wg_get_file(wg_workbench *workbench, wg_exchange *exchange) {
    WG_FREED char *path = wg_confined_path(workbench, exchange);
    WG_BUFFER text = {0};
    struct stat status;
    if (!path)
        return;
    if (stat(path, &status) != 0) {
        refuse_file(exchange, "read", errno);
    } else if (!S_ISREG(status.st_mode) || status.st_size > MOST_TEXT_BYTES) {
        wg_refuse(exchange, WG_HTTP_FAILED, "the editor opens ordinary files of up to %d MiB",
                  MOST_TEXT_BYTES >> 20);
    } else if (!wg_read_text(workbench->session, path, &text)) {
        wg_refuse_as(exchange, WG_HTTP_FAILED, &workbench->session->job);
    } else if (strlen(wg_buffer_text(&text)) != text.length) {
        wg_refuse(exchange, WG_HTTP_FAILED, "\"%s\" is not text", wg_path_name(path));
    } else {
        WG_FREED char *stamp = stamp_of(&status);
        wg_reply_json(exchange,
                      json_pack("{so ss}", "text", wg_json_text(wg_buffer_text(&text)), "stamp", stamp));
    }
}

/* With a stamp, a file is replaced only if it is still the one that the editor has read. */
static bool may_replace(wg_exchange *exchange, const char *path) {
    const char *expected = wg_field_text(exchange, "stamp", NULL);
    struct stat status;
    if (stat(path, &status) != 0)
        return true;
    WG_FREED char *stamp = stamp_of(&status);
    if (!S_ISREG(status.st_mode))
        wg_refuse(exchange, WG_HTTP_FAILED, "\"%s\" is not an ordinary file", wg_path_name(path));
    else if (expected && strcmp(expected, stamp) != 0)
        wg_refuse(exchange, WG_HTTP_CONFLICT, "\"%s\" %s", wg_path_name(path),
                  expected[0] ? "has changed since it was opened" : "exists already");
    return exchange->status == WG_HTTP_OK;
}

void wg_post_file(wg_workbench *workbench, wg_exchange *exchange) {
    WG_FREED char *path = wg_confined_path(workbench, exchange);
    const char *text = wg_field_text(exchange, "text", NULL);
    struct stat status;
    if (!path || !may_replace(exchange, path))
        return;
    if (!text) {
        wg_refuse(exchange, WG_HTTP_BAD_REQUEST, "the field \"text\" must hold the file's text");
    } else if (!wg_write_file(workbench->session, path, text, strlen(text))) {
        wg_refuse_as(exchange, WG_HTTP_FAILED, &workbench->session->job);
    } else if (stat(path, &status) != 0) {
        refuse_file(exchange, "write", errno);
    } else {
        WG_FREED char *stamp = stamp_of(&status);
        wg_reply_json(exchange, json_pack("{ss}", "stamp", stamp));
    }
}
