#include "compound/unfold/net.h"

#include <string.h>
#include <strings.h>

static const struct {
    const char *name;
    wg_xy size;
} papers[] = {
    {"A0", {841, 1189}},         {"A1", {594, 841}}, {"A2", {420, 594}},         {"A3", {297, 420}},
    {"A4", {210, 297}},          {"A5", {148, 210}}, {"A6", {105, 148}},         {"B3", {353, 500}},
    {"B4", {250, 353}},          {"B5", {176, 250}}, {"letter", {215.9, 279.4}}, {"legal", {215.9, 355.6}},
    {"tabloid", {279.4, 431.8}},
};

bool wg_paper_size(wg_job *job, const char *name, wg_xy *result) {
    size_t length = strcspn(name, " ");
    const char *way = name + length + strspn(name + length, " ");
    bool landscape = !strcasecmp(way, "landscape");
    for (size_t i = 0; i < WG_COUNT_OF(papers) && (landscape || !*way || !strcasecmp(way, "portrait")); i++) {
        if (strlen(papers[i].name) != length || strncasecmp(papers[i].name, name, length) != 0)
            continue;
        *result = landscape ? (wg_xy){papers[i].size.y, papers[i].size.x} : papers[i].size;
        return true;
    }
    wg_fail(job, "there is no paper called \"%s\"", name);
    return wg_hint(job,
                   "use A0 to A6, B3 to B5, letter, legal or tabloid, with \"landscape\" after it if you "
                   "like; or PAPER(width, height) in millimetres");
}
