#include "euler/store/attribute.h"
#include "euler/store/delta.h"
#include "euler/store/edit.h"
#include "euler/store/map_limits.h"
#include "euler/store/paint.h"
#include "euler/store/version.h"

typedef struct {
    size_t references;
    wg_attribute attribute;
} shared_attribute;

struct wg_body {
    size_t references;
    wg_version *material, *anti; /* anti may be NULL */
    uint32_t edge_colour;
    uint32_t attribute_count;
    shared_attribute **attributes;
};

enum { PROVABLE = WG_SOUND | WG_CONVEX };

wg_body *wg_body_of(wg_version *version) {
    wg_body *body = WG_NEW(wg_body, 1);
    *body = (wg_body){.references = 1, .material = version};
    return body;
}

wg_version *wg_body_version(const wg_body *body) {
    return body->material;
}

wg_body *wg_body_empty(void) {
    return wg_body_of(wg_version_of(wg_store_new(WG_NUMBERED | WG_HAS_PLANES | WG_SOUND)));
}

wg_body *wg_body_retain(wg_body *body) {
    if (body)
        body->references++;
    return body;
}

bool wg_require_body(wg_job *job, const wg_body *body) {
    return body || wg_fail(job, "a body is needed, but no body was given");
}

static void release_attribute(shared_attribute *shared) {
    if (--shared->references)
        return;
    if (shared->attribute.release)
        shared->attribute.release(shared->attribute.value);
    free((char *)shared->attribute.key);
    free(shared);
}

void wg_body_release(wg_body *body) {
    if (!body || --body->references)
        return;
    wg_version_release(body->material);
    wg_version_release(body->anti);
    for (uint32_t i = 0; i < body->attribute_count; i++)
        release_attribute(body->attributes[i]);
    free(body->attributes);
    free(body);
}

static wg_version *retained(wg_version *version) {
    return version ? wg_version_retain(version) : NULL;
}

/* Takes over the versions. There is room for one more attribute if `but_key` is given. */
static wg_body *dressed(wg_version *material, wg_version *anti, const wg_body *model, bool keep_structural,
                        const char *but_key) {
    wg_body *body = wg_body_of(material);
    body->anti = anti;
    body->edge_colour = model->edge_colour;
    if (model->attribute_count || but_key)
        body->attributes = WG_NEW(shared_attribute *, model->attribute_count + 1);
    for (uint32_t i = 0; i < model->attribute_count; i++) {
        shared_attribute *shared = model->attributes[i];
        if ((shared->attribute.structural && !keep_structural) ||
            (but_key && !strcmp(shared->attribute.key, but_key)))
            continue;
        shared->references++;
        body->attributes[body->attribute_count++] = shared;
    }
    return body;
}

wg_body *wg_body_dressed_as(wg_body *body, const wg_body *model, bool keep_structural) {
    return dressed(retained(body->material), retained(body->anti), model, keep_structural, NULL);
}

wg_body *wg_body_without_attributes(wg_body *body) {
    return wg_body_dressed_as(body, &(wg_body){.edge_colour = body->edge_colour}, false);
}

wg_body *wg_body_with_attribute(wg_body *body, wg_attribute attribute) {
    wg_body *result = dressed(retained(body->material), retained(body->anti), body, true, attribute.key);
    if (attribute.value) {
        attribute.key = wg_copy_text(attribute.key);
        result->attributes[result->attribute_count++] =
            wg_alloc_copy(&(shared_attribute){1, attribute}, 1, sizeof(shared_attribute));
    }
    return result;
}

const wg_attribute *wg_body_attribute_at(const wg_body *body, size_t index) {
    return index < body->attribute_count ? &body->attributes[index]->attribute : NULL;
}

const wg_attribute *wg_body_attribute(const wg_body *body, const char *key) {
    for (uint32_t i = 0; i < body->attribute_count; i++)
        if (!strcmp(body->attributes[i]->attribute.key, key))
            return &body->attributes[i]->attribute;
    return NULL;
}

const wg_store *wg_body_store(wg_job *job, wg_body *body) {
    return wg_require_body(job, body) ? wg_version_store(job, body->material) : NULL;
}

const wg_store *wg_body_numbered(wg_job *job, wg_body *body) {
    wg_version *numbered = wg_require_body(job, body) ? wg_version_numbered(job, body->material) : NULL;
    return numbered ? wg_version_store(job, numbered) : NULL;
}

const wg_store *wg_body_planar(wg_job *job, wg_body *body) {
    wg_version *numbered = wg_version_numbered(job, body->material);
    wg_version *planar = numbered ? wg_version_planar(job, numbered) : NULL;
    return planar ? wg_version_store(job, planar) : NULL;
}

wg_store *wg_body_edit(wg_job *job, wg_body **body) {
    wg_body *old = *body;
    wg_version *numbered = wg_version_numbered(job, old->material);
    if (!numbered || !wg_version_store(job, numbered))
        return NULL;
    if (old->references > 1 || old->attribute_count || numbered != old->material) {
        *body = dressed(retained(numbered), retained(old->anti), old, false, NULL);
        wg_body_release(old);
    }
    wg_store *store = wg_version_edit(&(*body)->material);
    store->state.facts &= WG_NUMBERED | WG_UNBOUNDED;
    return store;
}

void wg_body_revive(wg_body *body) {
    wg_version_revive(body->material);
}

static bool dressed_alike(const wg_body *a, const wg_body *b) {
    bool alike =
        a->anti == b->anti && a->edge_colour == b->edge_colour && a->attribute_count == b->attribute_count;
    for (uint32_t i = 0; alike && i < a->attribute_count; i++)
        alike = a->attributes[i] == b->attributes[i];
    return alike;
}

bool wg_body_to_delta(const wg_body *body, const wg_body *successor, wg_bytes *delta) {
    return body->references == 1 && dressed_alike(body, successor) &&
           wg_version_to_delta(body->material, successor->material, delta);
}

wg_body *wg_body_from_delta(wg_body *successor, wg_byte_run delta) {
    wg_body *body = wg_body_dressed_as(successor, successor, true);
    wg_body_revive(body);
    wg_delta_apply(wg_version_edit(&body->material), delta);
    return body;
}

uint32_t wg_body_facts(const wg_body *body) {
    return wg_version_facts(body->material);
}

void wg_body_learn(wg_body *body, uint32_t facts) {
    wg_version_learn(body->material, facts & PROVABLE);
}

wg_body *wg_body_transform(wg_job *job, wg_body *body, const wg_affine *map) {
    if (!wg_require_body(job, body))
        return NULL;
    WG_NUMBER determinant = {0};
    wg_affine_determinant(&determinant, map);
    if (wg_number_sign(determinant) == 0) {
        wg_fail(job, "the map is singular: it would flatten the body");
        wg_hint(job, "give factors that are not 0, or rows that are independent");
        return NULL;
    }
    if (wg_affine_is_identity(map))
        return wg_body_retain(body);
    wg_version *moved = wg_version_moved(body->material, map);
    if (wg_allow_move(job, wg_version_plan(moved)))
        return dressed(moved, body->anti ? wg_version_moved(body->anti, map) : NULL, body, true, NULL);
    wg_version_release(moved);
    return NULL;
}

static wg_version *to_be_coloured(const wg_plan *plain, uint32_t colour) {
    wg_plan *plan = wg_plan_new(plain->operands, plain->count);
    *plan = *plain;
    plan->colour = colour;
    return wg_version_deferred(plan);
}

static wg_version *coloured(wg_job *job, wg_version *version, uint32_t colour) {
    const wg_store *store = wg_version_store(job, version);
    if (!store)
        return NULL;
    bool mixed = wg_store_colour(store) == WG_MIXED_COLOURS;
    /* Numbers that were to come from a move, or from minimal form, would otherwise be lost. */
    if (mixed || wg_version_numbers_by_move(version)) {
        version = wg_version_numbered(job, version);
        if (!version || !(store = wg_version_store(job, version)))
            return NULL;
    }
    wg_store *copy = wg_store_copy(store);
    WG_EACH_FACE (f, copy) {
        copy->faces[f].paint.colour = colour;
    }
    if (mixed)
        copy->state.facts &= ~(uint32_t)WG_MINIMAL;
    return wg_version_of(copy);
}

wg_body *wg_body_coloured(wg_job *job, wg_body *body, uint32_t colour) {
    if (!wg_require_body(job, body))
        return NULL;
    colour |= colour ? 0xFF000000 : 0;
    /* What is still to be made goes on waiting, unless others want it too. */
    const wg_plan *plan = wg_version_plan(body->material);
    bool waits = plan && plan->make && body->references == 1 && wg_version_references(body->material) == 1;
    wg_version *material = waits ? to_be_coloured(plan, colour) : coloured(job, body->material, colour);
    wg_version *anti = material && body->anti ? coloured(job, body->anti, colour) : NULL;
    if (material && (anti || !body->anti))
        return dressed(material, anti, body, true, NULL);
    wg_version_release(material);
    return NULL;
}

uint32_t wg_body_edge_colour(const wg_body *body) {
    return body->edge_colour;
}

wg_body *wg_body_with_edge_colour(wg_body *body, uint32_t colour) {
    wg_body *result = wg_body_dressed_as(body, body, true);
    result->edge_colour = colour;
    return result;
}

bool wg_body_has_anti(const wg_body *body) {
    return body->anti != NULL;
}

wg_body *wg_body_material(wg_body *body) {
    return dressed(retained(body->material), NULL, body, true, NULL);
}

wg_body *wg_body_anti(wg_body *body) {
    return body->anti ? dressed(retained(body->anti), NULL, body, false, NULL) : wg_body_empty();
}

wg_body *wg_body_with_anti(wg_body *material, wg_body *anti) {
    wg_job unstoppable = {0};
    const wg_store *store = wg_body_store(&unstoppable, anti);
    bool nothing = store && !store->state.face_count && !(store->state.facts & WG_UNBOUNDED);
    return dressed(retained(material->material), nothing ? NULL : retained(anti->material), material, true,
                   NULL);
}

bool wg_add_elements(wg_job *job, wg_body *body, double *sum) {
    return wg_version_add_elements(job, body->material, sum) &&
           (!body->anti || wg_version_add_elements(job, body->anti, sum));
}

size_t wg_body_bytes(const wg_body *body) {
    return sizeof(wg_body) + wg_version_bytes(body->material) +
           (body->anti ? wg_version_bytes(body->anti) : 0);
}
