#include "shell/base/withheld.h"

#include "shell/base/paths.h"

#include <string.h>

/* A loop may name any number. */
enum { MOST_NAMES = 100 };

typedef struct {
    bool withholding;
    WG_ARRAY(char *) names;
} withheld;

static void clear(wg_session *session, void *state) {
    (void)session;
    withheld *all = state;
    for (size_t i = 0; i < all->names.count; i++)
        free(all->names.at[i]);
    free(all->names.at);
    *all = (withheld){0};
}

static withheld *withheld_of(wg_session *session) {
    static const wg_feature feature = {.size = sizeof(withheld), .stop = clear};
    return wg_feature_state(session, &feature);
}

void wg_set_withholding(wg_session *session, bool withholding) {
    clear(session, withheld_of(session));
    withheld_of(session)->withholding = withholding;
}

bool wg_withhold(wg_session *session, const char *given) {
    withheld *all = withheld_of(session);
    bool is_new = all->withholding && all->names.count < MOST_NAMES;
    for (size_t i = 0; is_new && i < all->names.count; i++)
        is_new = strcmp(all->names.at[i], given) != 0;
    if (is_new)
        WG_PUSH(all->names, wg_copy_text(given));
    return all->withholding;
}

/* Paths to read and to write start from different folders, so only their last parts are compared. */
void wg_warn_if_withheld(wg_session *session, const char *given) {
    const withheld *all = withheld_of(session);
    for (size_t i = 0; i < all->names.count; i++)
        if (strcmp(wg_path_name(all->names.at[i]), wg_path_name(given)) == 0)
            wg_warn(&session->job, "\"%s\" was not written this time, so it is read as it was before", given);
}

const char *wg_withheld_name(wg_session *session, size_t index) {
    const withheld *all = withheld_of(session);
    return index < all->names.count ? all->names.at[index] : NULL;
}
