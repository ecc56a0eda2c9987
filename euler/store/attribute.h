/* A body's attribute list. A set operation keeps that of its first operand. */
#ifndef WG_ATTRIBUTE_H
#define WG_ATTRIBUTE_H

#include "euler/store/body.h"

/* The store does not look inside a value: it only shares and releases it. */
typedef struct {
    const char *key;
    void *value;
    void (*release)(void *value);
    bool structural; /* it describes these very elements, so set and Euler operators drop it */
} wg_attribute;

/* Copies the key and takes over the value. A NULL value removes the key. */
wg_body *wg_body_with_attribute(wg_body *body, wg_attribute attribute);
/* The same body with the edge colour and every attribute of `model`, but for the structural ones if asked. */
wg_body *wg_body_dressed_as(wg_body *body, const wg_body *model, bool keep_structural);
wg_body *wg_body_without_attributes(wg_body *body);

const wg_attribute *wg_body_attribute(const wg_body *body, const char *key); /* or NULL */
const wg_attribute *wg_body_attribute_at(const wg_body *body, size_t index); /* NULL past the last */

#endif
