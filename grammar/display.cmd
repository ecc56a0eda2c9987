$TITLE 'Pictures';
$INCLUDE 'display.rules';

$COMMAND DISPLAY
  $HELP 'Draws bodies in the terminal, or in a .png, .jpg, .svg, .pdf or .dxf file.';
  $HELP 'With no body it draws the current one; ALL draws every body. A group is drawn whole.';
  $HELP 'Styles: WIRE has all edges, BACKFACE those of faces that look at you, HIDDEN those that nothing covers,
and DASHED the covered ones too. FLAT fills faces as outlines, SHADED as pixels, and SMOOTH rounds face groups.';
  $HELP 'THREE sets the front, top and right views side by side, and FOUR adds the chosen view. FACETS shows the
edges inside smooth face groups, and LABELS element numbers and edge directions. SIZE is in pixels. SCALE gives the
millimetres that a unit takes in an .svg or .pdf.';
  $LEVEL1; $ANY { $BODIES:bodies... | ALL:all | <view>:view | <look>:look | TO($OUTPUT:file) }; .;
  $EXAMPLE 'PRISM 3 2 1; DISPLAY LABELS';
  $EXAMPLE 'a = (BOX 40 30 10) - (CYLINDER 6 10 AT(20,15,0)); DISPLAY a DASHED THREE TO("plate.svg")';
$END;

$COMMAND DSSET
  $HELP 'Sets what DISPLAY does unless told otherwise; alone, it shows those settings.';
  $HELP 'AUTO redraws in the terminal after each change. ALL draws every body where none is named, and CURRENT
only the current one. RESET first drops all earlier settings.';
  $LEVEL1;
    $ANY { <view>:view | <look>:look | { AUTO | NOAUTO }:redraw | { ALL | CURRENT }:subject | RESET:reset }; .;
  $EXAMPLE 'DSSET LABELS AUTO; MBFLV (0,0,0); MEV V/1 (1,0,0)';
$END;

$COMMAND EYE
  $HELP 'Names a view from one point toward another, with settings of its own, for DISPLAY EYE(name).';
  $HELP 'MOVE and ROTATE take an eye; with TARGET they change only the point that it looks toward.';
  $LEVEL1; $RESULT:name; $ANY { FROM($POINT:from) | TOWARD($POINT:toward = (0,0,0)) | <look>:look }; .;
  $EXAMPLE 'EYE corner FROM(9,-6,5) TOWARD(1,1,1) PERSPECTIVE; BOX 2 2 2; DISPLAY EYE(corner)';
$END;

$COMMAND ANIMATE
  $HELP 'Runs a block for each value of a variable, and draws a frame after each run.';
  $HELP 'The values go from start to end, both included, in FRAMES even steps (36 unless given) or by STEP. A frame shows
what DISPLAY names in the block, or else every body. One camera holds all the frames.';
  $HELP 'A .gif or .png file is one animation, at FPS frames a second. A run of # in the name stands for the number of
each frame, in any format of DISPLAY.';
  $LEVEL1;
    $NAME:variable; $R:start; $R:end;
    $ANY {
        { FRAMES($A:frames (1..1000000000) = 36) | STEP($R:step) }
      | FPS($R:fps (1..50) = 25)
      | <view>:view
      | <look>:look
      | TO($OUTPUT:file)
    };
    $BLOCK:block; .;
  $EXAMPLE 'ANIMATE t 1 3 FRAMES(5) SIZE(160,120) TO("grow.gif") { a = BOX 1 1 t }';
$END;
