$TITLE 'Groups and joints';

$COMMAND GROUP
  $HELP 'Runs a block, and gathers what it makes as name.part. Bodies with no name become part1, part2 and so on.';
  $HELP 'Groups nest, and are moved, copied, coloured, drawn, exported and deleted whole.';
  $LEVEL1; $RESULT:name; $BLOCK:block; .;
  $EXAMPLE 'GROUP table { top = BOX 9 6 1 AT(0,0,7); leg = BOX 1 1 7 }; MOVE table 5 0 0; PRINT lo(table.leg)';
$END;

$COMMAND AXIS
  $HELP 'A joint that turns a body or a group about a line, or slides it along one. It rides on its group.';
  $HELP 'The target is at the value 0 as it stands now.';
  $LEVEL1; $RESULT:name; $NAME:target; { TURN | SLIDE }:kind; $POINT:point; $POINT:direction;
    [ LIMITS($R:lo; $R:hi):limited ]; .;
  $EXAMPLE 'door = BOX 8 1 20; AXIS hinge door TURN (0,0,0) (0,0,1) LIMITS(0, 120)';
$END;

$COMMAND POSE
  $HELP 'Sets a joint to an angle or a distance. The value is absolute, and is held to the limits.';
  $LEVEL1; $OBJECT:axis; $R:value; .;
  $EXAMPLE 'door = BOX 8 1 20; AXIS hinge door TURN (0,0,0) (0,0,1); POSE hinge 90';
$END;
