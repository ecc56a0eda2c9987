$TITLE 'Set operations';
$INCLUDE 'memory.rules';

$COMMAND ROUND
  $HELP 'Moves every vertex to the nearest multiples of a step, and keeps the body a valid solid.';
  $HELP 'Faces that stop being planar are split, and slivers and whatever is thinner than the step may vanish.
Where faces come to cross, vertices nearby move a few steps further.';
  $LEVEL1; $BODY:body = current; $R:step (>0); <compound>; .;
  $EXAMPLE 'a = ROTATE (BOX 4 3 2) Z 30; ROUND a 0.01; PRINT hi(a)';
$END;
