#ifndef WG_SUBJECT_H
#define WG_SUBJECT_H

#include "euler/model/model.h"

/* Bodies to draw, each retained. */
typedef WG_ARRAY(wg_body *) wg_subject;

void wg_subject_add(wg_subject *subject, wg_body *body);
/* Adds every body of the model. */
void wg_subject_add_all(wg_subject *subject, const wg_model *model);
void wg_subject_clear(wg_subject *subject);
#define WG_SUBJECT __attribute__((cleanup(wg_subject_clear))) wg_subject

#endif
