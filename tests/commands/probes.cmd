# Commands that print what their parsers gave them.
$RULE placing $ANY { AT($POINT:at = (0,0,0)) | CENTER:center }; $END;
$RULE corner { $EDGE:edge({CW | CCW}:side) | $FACE:face }; $END;
$RULE terms $R:terms; [ PLUS <terms> ]; $END;

$COMMAND TROUND
  $HELP 'Probes optional items.';
  $LEVEL1; [ $A:sides (3..4096) = 32 ]; $R:radius (>0); $R:height; $ANY { <placing> | CELLAR:cellar | MAX($R:most) }; .;
  $DO { PRINT sides, radius, height, at, center, cellar, most }
$END;

$COMMAND TAXIS
  $LEVEL1; { X | Y | UP | $POINT:along }:axis; $R:angle (-1/3..1e3) = 2 * 45; .;
  $DO { PRINT axis, along, angle }
$END;

$COMMAND TEDGE
  $LEVEL1; $VERTEX:v; $POINT:p; [ <corner>:c ]; .;
  $LEVEL2; $POINT:p; $VERTEX:v; [ <corner>:c ]; .;
  $DO { PRINT level, v, p, c_edge, c_side, c_face }
$END;

$COMMAND TPAPER  $IGNORE '('')'
                 $LEVEL1;
                 $A;
                 $R;
                 $Z;
                 BASE($A);
                 RETURN(M($A));.;
                 $DO { PRINT p1, p2, p3, p4, p5 }
                 $END;

$COMMAND TLOOSE $IGNORE '(' ')' '=' ':' '[]'
  $LEVEL1; $ANY { WIDTH($R:width) | AT($POINT:at) }; .;
  $DO { PRINT width, at; RETURN 0 }
$END;

$COMMAND TMANY
  $LEVEL1; $BODIES:parts...; $ANY { HOLE($POINTS:holes)... | TAG($NAME:tag = none) }; .;
  $DO { PRINT len(parts), len(holes), tag }
  $LEVEL2; <terms>; .;
  $DO { PRINT terms }
$END;

$COMMAND TPICK
  $LEVEL1; FIRST; $BODY:tool; $BODIES:parts; .;
  $LEVEL2; $BODIES:parts; $BODY:tool; .;
  $DO { RETURN SCALE tool 2 }
$END;

$COMMAND TLIFT
  $LEVEL1; $BODY:bodies...; $R:by; .;
  $DO { RETURN MOVE bodies[0] (0, 0, by) }
  $LEVEL2; $BODY:body = current; .;
  $DO { RETURN MOVE body (0, 0, 1) }
$END;
