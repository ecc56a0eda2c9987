# An extension as release 1 took it. Every later release must take it as it stands: never edit these files.
$TITLE 'Release 1';
$INCLUDE 'sample.rules';

$COMMAND WEDGED
  $HELP 'A tetrahedron from Euler operators, each of which is used at least once.';
  $LEVEL1; $R:size (>0); $ANY { BASE($A:base) | RETURN(M($A:keep)) }; .;
  $EXAMPLE 'WEDGED 6';
$END;

$COMMAND BORED
  $HELP 'Takes a square bar from a body, or makes a bored block.';
  $LEVEL1; $BODY:body = current; $Z:radius (0.5..10); <spot>:spot; .;
  $LEVEL2; BLOCK; .;
$END;

$COMMAND SPLAYED
  $LEVEL1; $RESULT:name; $BODY:body; { DISKS | POINTS($POINTS:positions) }:how = DISKS; .;
$END;

$COMMAND SUMMED
  $LEVEL1; $BODIES:parts...; [ LABEL($S:label = "sum") ]; .;
$END;

$COMMAND SHOWN
  $LEVEL1; $NAME:word; $TRUTH:flag; $LIST:items; $EDGE:edge({ CW | CCW }:turn); $VALUE:more...; .;
$END;

$COMMAND TWICE
  $LEVEL1; $INPUT:file; $BLOCK:block; .;
$END;

$COMMAND SPHERE $REPLACE; $IGNORE '('')';
  $LEVEL1; $R; HEIGHT($R); <terms>; .;
  $DO { RETURN BUILTIN BOX p1 p2 terms[0] + terms[1] }
$END;
