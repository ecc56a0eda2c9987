$TITLE "Seeds";
$RULE corner { $EDGE:edge({CW | CCW}:side = CW) | $FACE:face }; $END;
$RULE more $R:x (-1/2..1e3); [ AND <more> ]; $END;
$COMMAND JOIN $HELP 'It''s a seed.'; $RELEASE 2;
  $LEVEL1; $VERTEX:v; [<corner>:corner]; $ANY { AT($POINT:at = (0, -1.5)) | HOLE($POINTS:holes)... | FLAT:flat }; .;
  $LEVEL2; $BODIES:parts...; $S:text = "a"; $BODY:body = current; <more>; .;
  $EXAMPLE 'JOIN V/1';
$END;
$COMMAND GLUE $USAGE 'GLUE x'; $END;
