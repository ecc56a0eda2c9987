/*
 * Set operations on bodies as users have them: solids, solids with anti-volumes, and laminae.
 * Results have the attributes of the first operand.
 */
#ifndef WG_OPERATIONS_H
#define WG_OPERATIONS_H

#include "compound/sets/sets.h"

/*
 * The operands are solids, or laminae in one plane. A union keeps every anti-volume wherever it has no
 * material, a subtraction keeps the first, and an intersection keeps what they all share.
 * If an operand is at fault, and `culprit` is given, that gets its index.
 */
wg_body *wg_operate(wg_job *job, wg_set_operator op, wg_body *const *operands, size_t count, size_t *culprit);

/* The union of bodies that have no volume, or as laminae no area, in common. */
wg_body *wg_append(wg_job *job, wg_body *const *operands, size_t count, size_t *culprit);

/* Symmetric ternary logic on solids: material is +1, space 0 and anti-volume -1. */
wg_body *wg_ternary_not(wg_job *job, wg_body *a);
wg_body *wg_ternary_and(wg_job *job, wg_body *a, wg_body *b);
wg_body *wg_ternary_or(wg_job *job, wg_body *a, wg_body *b);

/* As wg_body_with_anti, but it drops an empty anti-volume, and gives NULL if either part is NULL. */
wg_body *wg_join_parts(wg_job *job, wg_body *material, wg_body *anti);

/* These weigh the anti-volume as well as the material. */
bool wg_body_is_empty(wg_job *job, wg_body *body, bool *result);
bool wg_body_is_bounded(wg_job *job, wg_body *body, bool *result);

/* A list of bodies that it owns. */
typedef struct {
    wg_body **at;
    size_t count, capacity;
} wg_body_list;

void wg_body_list_clear(wg_body_list *list);
#define WG_BODY_LIST __attribute__((cleanup(wg_body_list_clear))) wg_body_list

/* Takes over the body. NULL gives false. */
bool wg_body_list_add(wg_body_list *list, wg_body *body);

#endif
