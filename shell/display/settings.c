#include "shell/display/settings.h"

#define CHOSEN(field) .field = over->field != 0 ? over->field : under->field

wg_settings wg_settings_over(const wg_settings *over, const wg_settings *under) {
    const wg_settings *viewer = over->view ? over : under;
    return (wg_settings){CHOSEN(style),           CHOSEN(projection), CHOSEN(view),   CHOSEN(layout),
                         CHOSEN(angle),           CHOSEN(facets),     CHOSEN(labels), CHOSEN(edges),
                         CHOSEN(width),           CHOSEN(height),     CHOSEN(scale),  .from = viewer->from,
                         .toward = viewer->toward};
}
