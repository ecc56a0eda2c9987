/* Where paths lead, what --safe allows, and reading. */
#include "shell/session/files.h"

#include "shell/session/paths.h"
#include "shell/session/text.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    char *path;
    uint64_t stamp; /* when it was read */
} known_path;

typedef WG_ARRAY(known_path) path_list;

typedef struct {
    path_list trusted, read;
    bool watching;
} file_state;

static void free_paths(path_list *paths) {
    for (size_t i = 0; i < paths->count; i++)
        free(paths->at[i].path);
    free(paths->at);
}

static void stop(wg_session *session, void *state) {
    (void)session;
    free_paths(&((file_state *)state)->trusted);
    free_paths(&((file_state *)state)->read);
}

static const wg_feature feature = {.size = sizeof(file_state), .stop = stop};

static file_state *state_of(wg_session *session) {
    return wg_feature_state(session, &feature);
}

void wg_trust_path(wg_session *session, const char *path) {
    char *real = wg_path_real(path);
    if (real)
        WG_PUSH(state_of(session)->trusted, (known_path){real, 0});
}

static bool is_trusted(wg_session *session, const char *path) {
    WG_FREED char *real = wg_path_real(path), *working = NULL;
    if (!real)
        return false;
    const path_list *trusted = &state_of(session)->trusted;
    for (size_t i = 0; i < trusted->count; i++)
        if (wg_path_lies_within(real, trusted->at[i].path))
            return true;
    working = wg_path_real(".");
    return working && wg_path_lies_within(real, working);
}

static char *resolve(wg_session *session, const char *folder, const char *given) {
    if (!given[0]) {
        wg_fail(&session->job, "the file's name is empty");
        return NULL;
    }
    char *path = wg_path_join(folder, given);
    if (!(session->safe || session->confined) || is_trusted(session, path))
        return path;
    free(path);
    wg_fail(&session->job, "\"%s\" is outside the working folder and the script's folder, %s", given,
            session->safe ? "which --safe does not allow" : "which is not allowed here");
    return NULL;
}

/* Differs once the file has been written, replaced, made or removed. */
static uint64_t stamp_of(const char *path) {
    struct stat now;
    if (stat(path, &now) != 0)
        return 0;
    uint64_t stamp = 1;
    const uint64_t facts[] = {now.st_ino, now.st_size, now.st_mtim.tv_sec, now.st_mtim.tv_nsec};
    for (size_t i = 0; i < WG_COUNT_OF(facts); i++)
        stamp = (stamp ^ facts[i]) * 0x100000001B3u;
    return stamp;
}

static char *resolve_to_read(wg_session *session, const char *folder, const char *given) {
    char *path = resolve(session, folder, given);
    if (!path || !state_of(session)->watching)
        return path;
    path_list *read = &state_of(session)->read;
    for (size_t i = 0; i < read->count; i++)
        if (strcmp(read->at[i].path, path) == 0)
            return path;
    WG_PUSH(*read, (known_path){wg_copy_text(path), stamp_of(path)});
    return path;
}

char *wg_path_to_read(wg_session *session, const char *given) {
    WG_PUSH(session->paths_given, wg_copy_text(given));
    return resolve_to_read(session, session->at.source ? session->at.source->folder : "", given);
}

char *wg_path_beside(wg_session *session, const char *file, const char *given) {
    WG_FREED char *folder = wg_path_folder(file);
    return resolve_to_read(session, folder, given);
}

char *wg_path_to_write(wg_session *session, const char *given) {
    return wg_allow_effect(session, "writing a file") ? resolve(session, "", given) : NULL;
}

void wg_watch_files(wg_session *session) {
    state_of(session)->watching = true;
}

const char *wg_changed_file(wg_session *session) {
    path_list *read = &state_of(session)->read;
    for (size_t i = 0; i < read->count; i++) {
        uint64_t before = read->at[i].stamp;
        if ((read->at[i].stamp = stamp_of(read->at[i].path)) != before)
            return read->at[i].path;
    }
    return NULL;
}

void wg_note_own_write(wg_session *session, const char *path) {
    path_list *read = &state_of(session)->read;
    uint64_t written = read->count ? stamp_of(path) : 0;
    for (size_t i = 0; i < read->count; i++)
        if (stamp_of(read->at[i].path) == written)
            read->at[i].stamp = written;
}

bool wg_fail_on_file(wg_job *job, const char *verb, const char *path, int cause) {
    const char *reason = strerrordesc_np(cause); /* strerror would follow the locale */
    if (!reason)
        reason = "Unknown error";
    return wg_fail(job, "cannot %s \"%s\": %s", verb, path, reason);
}

bool wg_allow_file_size(wg_session *session, const char *path, size_t size) {
    if (size <= session->limits.at[WG_LIMIT_FILE])
        return true;
    WG_FREED char *what = wg_format("the file \"%s\"", path);
    return wg_allow(&session->job, WG_LIMIT_FILE, (double)size, what);
}

static int open_measured(wg_session *session, const char *path, size_t *size) {
    struct stat status;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0 || fstat(descriptor, &status) != 0)
        wg_fail_on_file(&session->job, "read", path, errno);
    else if (S_ISDIR(status.st_mode))
        wg_fail_on_file(&session->job, "read", path, EISDIR);
    else if (wg_allow_file_size(session, path, *size = (size_t)status.st_size))
        return descriptor;
    if (descriptor >= 0)
        close(descriptor);
    return -1;
}

int wg_open_to_read(wg_session *session, const char *path) {
    size_t size;
    return open_measured(session, path, &size);
}

static bool read_all(wg_session *session, const char *path, int descriptor, size_t expected,
                     wg_buffer *bytes) {
    enum { PIECE = 1 << 16 };
    size_t total = 0;
    wg_buffer_room(bytes, expected + PIECE);
    while (wg_proceed(&session->job, NULL, 0) && wg_allow_file_size(session, path, total)) {
        size_t wanted = total < expected ? expected - total : PIECE;
        ssize_t got = read(descriptor, wg_buffer_room(bytes, wanted), wanted);
        if (got == 0)
            return true;
        if (got < 0 && errno != EINTR)
            return wg_fail_on_file(&session->job, "read", path, errno);
        if (got > 0) {
            wg_buffer_cut(bytes, bytes->length + (size_t)got);
            total += (size_t)got;
        }
    }
    return false;
}

bool wg_read_file(wg_session *session, const char *path, wg_buffer *bytes) {
    size_t size = 0;
    int descriptor = open_measured(session, path, &size);
    if (descriptor < 0)
        return false;
    bool read = read_all(session, path, descriptor, size, bytes);
    close(descriptor);
    return read;
}

bool wg_read_text(wg_session *session, const char *path, wg_buffer *text) {
    WG_BUFFER bytes = {0};
    if (!wg_read_file(session, path, &bytes))
        return false;
    wg_decode_text(text, bytes.at, bytes.length);
    return true;
}
