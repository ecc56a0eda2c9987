# A deformation of one's own: EXTEND "twist.cmd"
$COMMAND TWIST
  $HELP 'Twists a body of revolution about its axis, by this angle from the first node to the last.';
  $LEVEL1; $BODY:body; $R:angle; .;
  $EXAMPLE 'column = REVOLVE 4 [(0,0)] + [(2, z) FOR z = 0 TO 10] + [(0,10)]; TWIST column 90';
$END;
