#include "shell/workbench/browser.h"

#include "euler/base/array.h"

#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <unistd.h>

/* The browser gets neither the terminal nor its Ctrl-C. */
static bool start_apart(const char *const *words) {
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&files);
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        posix_spawn_file_actions_addopen(&files, descriptor, "/dev/null", O_RDWR, 0);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
    pid_t child;
    int fault = posix_spawnp(&child, words[0], &files, &attributes, (char *const *)words, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return fault == 0;
}

/* A command is a program's path, or words of which `%s` or else a last one is the address. No shell reads it.
 */
static bool start_command(char *command, const char *address) {
    if (start_apart((const char *[]){command, address, NULL}))
        return true;
    WG_ARRAY(const char *) words = {0};
    bool placed = false;
    for (char *rest, *word = strtok_r(command, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        bool is_place = strcmp(word, "%s") == 0;
        WG_PUSH(words, is_place ? address : word);
        placed |= is_place;
    }
    bool named = words.count > 0;
    WG_PUSH(words, placed ? NULL : address);
    WG_PUSH(words, NULL);
    bool started = named && start_apart(words.at);
    free(words.at);
    return started;
}

void wg_open_browser(wg_job *job, const char *address) {
    const char *setting = getenv("BROWSER");
    if (!setting && (getenv("DISPLAY") || getenv("WAYLAND_DISPLAY")))
        start_apart((const char *[]){"xdg-open", address, NULL});
    if (!setting || !setting[0])
        return;
    WG_FREED char *commands = wg_copy_text(setting);
    for (char *rest, *command = strtok_r(commands, ":", &rest); command; command = strtok_r(NULL, ":", &rest))
        if (start_command(command, address))
            return;
    wg_warn(job, "cannot start $BROWSER (%s); open the address yourself", setting);
}
