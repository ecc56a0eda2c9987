#include "grammar/extend.cmd.h"

#include "shell/command/action.h"
#include "shell/extend/extend.h"

bool extend_action(wg_call *call, const extend_args *args) {
    wg_session *session = wg_session_of(call);
    if (!wg_allow_unsafe(session, "EXTEND"))
        return false;
    WG_FREED char *path = wg_input_path(call, args->file);
    return (path && wg_extend_load(session, path)) || wg_blame(call, &args->file);
}
