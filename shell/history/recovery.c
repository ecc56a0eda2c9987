#include "shell/history/recovery.h"

#include "shell/history/log_file.h"
#include "shell/session/files.h"
#include "shell/session/paths.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { LOGS_KEPT = 100 };
#define NAME_START "console-"

typedef struct {
    char *path;
    struct timespec written;
} found_log;

typedef WG_ARRAY(found_log) found_logs;

static char *state_folder(wg_job *job) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (state && *state)
        return wg_path_join(state, "wedge");
    if (home && *home)
        return wg_path_join(home, ".local/state/wedge");
    wg_fail(job, "neither XDG_STATE_HOME nor HOME is set");
    return NULL;
}

static int newest_first(const void *left, const void *right) {
    const found_log *a = left, *b = right;
    if (a->written.tv_sec != b->written.tv_sec)
        return a->written.tv_sec < b->written.tv_sec ? 1 : -1;
    if (a->written.tv_nsec != b->written.tv_nsec)
        return a->written.tv_nsec < b->written.tv_nsec ? 1 : -1;
    return strcmp(b->path, a->path);
}

static found_logs list_logs(const char *folder) {
    found_logs logs = {0};
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        struct stat status;
        if (strncmp(entry->d_name, NAME_START, strlen(NAME_START)) == 0 &&
            wg_path_has_extension(entry->d_name, ".log") &&
            fstatat(dirfd(listing), entry->d_name, &status, 0) == 0 && S_ISREG(status.st_mode) &&
            status.st_size)
            WG_PUSH(logs, (found_log){wg_path_join(folder, entry->d_name), status.st_mtim});
    }
    if (listing)
        closedir(listing);
    if (logs.count)
        qsort(logs.at, logs.count, sizeof *logs.at, newest_first);
    return logs;
}

static void free_logs(found_logs *logs) {
    for (size_t i = 0; i < logs->count; i++)
        free(logs->at[i].path);
    free(logs->at);
}

static void remove_oldest(const char *folder) {
    found_logs logs = list_logs(folder);
    for (size_t i = LOGS_KEPT - 1; i < logs.count; i++)
        if (!wg_log_is_in_use(logs.at[i].path))
            unlink(logs.at[i].path);
    free_logs(&logs);
}

/* A fault shows when the file is made. */
static void make_folders(char *folder) {
    for (char *slash = strchr(folder + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(folder, 0700);
        *slash = '/';
    }
    mkdir(folder, 0700);
}

char *wg_new_recovery_log(wg_job *job) {
    WG_FREED char *folder = state_folder(job);
    if (!folder)
        return NULL;
    make_folders(folder);
    remove_oldest(folder);
    char date[32];
    time_t now = time(NULL);
    strftime(date, sizeof date, "%Y%m%d-%H%M%S", gmtime_r(&now, &(struct tm){0}));
    char *path = wg_format("%s/" NAME_START "%s-XXXXXX.log", folder, date);
    int descriptor = mkostemps(path, (int)strlen(".log"), O_CLOEXEC);
    if (descriptor >= 0) {
        close(descriptor);
        return path;
    }
    wg_fail_on_file(job, "write in", folder, errno);
    free(path);
    return NULL;
}

char *wg_last_recovery_log(wg_job *job) {
    WG_FREED char *folder = state_folder(job);
    if (!folder)
        return NULL;
    found_logs logs = list_logs(folder);
    size_t ended = 0;
    while (ended < logs.count && wg_log_is_in_use(logs.at[ended].path))
        ended++;
    char *path = logs.count ? wg_copy_text(logs.at[ended < logs.count ? ended : 0].path) : NULL;
    if (!path)
        wg_fail(job, "there is nothing to recover: \"%s\" holds no console's log", folder);
    free_logs(&logs);
    return path;
}
