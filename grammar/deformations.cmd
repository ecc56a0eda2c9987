$TITLE 'Deformations';
$INCLUDE 'memory.rules';

$COMMAND BEND
  $HELP 'Bends a body of revolution so that its axis runs through the points, one for each node.';
  $HELP 'There is a node at each height of the profile; attribute(body, "nodes") lists them.';
  $LEVEL1; $BODY:body; $POINTS:nodes; <compound>; .;
  $EXAMPLE 'a = REVOLVE [(0,0), (1,0), (1,5), (1,10), (0,10)]; BEND a [(0,0,0), (0,0,5), (5,0,5)]';
$END;

$COMMAND MORPH
  $HELP 'The body at t of the way from one to another of the same topology.';
  $LEVEL1; $BODY:start; $BODY:end; $R:t; <compound>; .;
  $EXAMPLE 'm = MORPH (BOX 1 1 1) (BOX 3 1 5) 0.5';
$END;

$COMMAND RESHAPE
  $HELP 'Moves the vertices of a solid, in order of number, to these points. Warped faces are split.';
  $LEVEL1; $BODY:body; $POINTS:positions; <compound>; .;
  $EXAMPLE 'a = BOX 2 2 2; RESHAPE a [position(v) * (1 + position(v).z / 4) FOR v IN vertices(a)]';
$END;
