/* Bodies for trials, and the checks that several properties share. Each check refutes the trial if it fails.
 */
#ifndef WG_SPECIMEN_H
#define WG_SPECIMEN_H

#include "compound/operations/operations.h"
#include "euler/store/assemble.h"
#include "tests/oracles/trial.h"

/* A rotation, perhaps none, and a scale, usually 1, that all of a trial's bodies share. */
typedef struct {
    wg_affine map;
    wg_number scale;
} pose;

void pose_clear(pose *pose);
#define POSE __attribute__((cleanup(pose_clear))) pose

pose random_pose(trial *t);
pose upright_pose(void);

/* The corners of boxes and tetrahedra are given in tenths. */
typedef int tenths[3];

void place(wg_vector *result, const pose *pose, const tenths point);
void add_box(wg_builder *builder, const pose *pose, const tenths lo, const tenths hi, bool inside_out,
             uint32_t colour);
/* Its fourth corner is on the side from which the first three run counter-clockwise. */
void add_tetrahedron(wg_builder *builder, const pose *pose, const tenths corners[4], bool inside_out);

/* These choose among the ways to get the same body: posed early or late, and vouched for or not. */
wg_body *make_box(trial *t, const pose *shared, const tenths lo, const tenths hi, uint32_t colour);
wg_body *make_tetrahedron(trial *t, const pose *shared, const tenths corners[4]);

char operator_symbol(wg_set_operator op);

/* `expected` is before the pose's scale. */
bool check_volume(trial *t, wg_body *body, const pose *pose, wg_number expected);
bool check_area(trial *t, wg_body *body, const pose *pose, wg_number expected);
bool check_sign(trial *t, wg_body *body, const wg_vector *position, int expected);
/* The same elements under the same numbers. */
bool check_identical(trial *t, wg_body *a, wg_body *b, const char *what);

#endif
