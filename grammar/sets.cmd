$TITLE 'Set operations';
$INCLUDE 'memory.rules';

$COMMAND UNION
  $HELP 'All that is in any of the bodies; also written a + b.';
  $HELP 'The bodies are solids, or laminae in one plane. A list of bodies stands for each of them.';
  $LEVEL1; $BODIES:bodies...; <compound>; .;
  $EXAMPLE 'a = BOX 4 4 1; UNION a (BOX 1 1 3)';
$END;

$COMMAND SUBTRACT
  $HELP 'What is in the first body and in none of the others; also written a - b.';
  $HELP 'A tool need not stick out: faces that lie flush are cut exactly.';
  $LEVEL1; $BODIES:bodies...; <compound>; .;
  $EXAMPLE 'a = BOX 4 4 1; SUBTRACT a (CYLINDER 1 1 AT(2,2,0))';
$END;

$COMMAND INTERSECT
  $HELP 'What is in all of the bodies; also written a * b.';
  $LEVEL1; $BODIES:bodies...; <compound>; .;
  $EXAMPLE 'a = BOX 3 3 3 CENTER; INTERSECT a (SPHERE 2)';
$END;

$COMMAND COMPLEMENT
  $HELP 'All of space but the material; also written ~a.';
  $LEVEL1; $BODY:body = current; <compound>; .;
  $EXAMPLE 'a = BOX 1 1 1; COMPLEMENT a; PRINT bounded(a)';
$END;

$COMMAND APPEND
  $HELP 'Joins bodies that do not overlap, and refuses those that do.';
  $LEVEL1; $BODIES:bodies...; <compound>; .;
  $EXAMPLE 'a = BOX 1 1 1; APPEND a (BOX 1 1 1 AT(2,0,0))';
$END;

$COMMAND NCOPY
  $HELP 'The union of so many copies, counting the original: in a row, or round an axis.';
  $LEVEL1; $BODY:body; $A:count (1..); $POINT:step; <compound>; .;
  $LEVEL2; $BODY:body; $A:count (1..); AROUND({ X | Y | Z | $POINT:direction }:axis);
    $ANY { AT($POINT:at) | <compound> }; .;
  $EXAMPLE 'a = BOX 1 1 1; NCOPY a 5 (2,0,0)';
  $EXAMPLE 'a = BOX 3 1 1 AT(2,-0.5,0); NCOPY a 6 AROUND(Z)';
$END;

$COMMAND SECTION
  $HELP 'The lamina in which a plane meets a solid.';
  $LEVEL1; $BODY:body; $POINT:point; $POINT:normal; <compound>; .;
  $EXAMPLE 'hexagon = SECTION (BOX 2 2 2 CENTER) (0,0,0) (1,1,1)';
$END;

$COMMAND CUT
  $HELP 'Keeps what lies behind a plane, and removes what its normal points to.';
  $LEVEL1; $BODY:body; $POINT:point; $POINT:normal; <compound>; .;
  $EXAMPLE 'a = SPHERE 2; CUT a (0,0,1) (0,0,1)';
$END;

$COMMAND STRETCH
  $HELP 'Lengthens a solid by a vector, at the plane that lies across that vector at a point.';
  $LEVEL1; $BODY:body; $POINT:point; $POINT:vector; <compound>; .;
  $EXAMPLE 'slot = CYLINDER 1 1; STRETCH slot (0,0,0) (4,0,0)';
$END;

$COMMAND ROUND
  $HELP 'Moves every vertex to the nearest multiples of a step, and keeps the body a valid solid.';
  $HELP 'Faces that stop being planar are split, and slivers and whatever is thinner than the step may vanish.
Where faces come to cross, vertices nearby move a few steps further.';
  $LEVEL1; $BODY:body = current; $R:step (>0); <compound>; .;
  $EXAMPLE 'a = ROTATE (BOX 4 3 2) Z 30; ROUND a 0.01; PRINT hi(a)';
$END;

$COMMAND NOT
  $HELP 'Exchanges material and anti-volume, which is space that must stay free.';
  $LEVEL1; $BODY:body = current; <compound>; .;
  $EXAMPLE 'room = NOT (BOX 2 2 2); PRINT sign(room, (1,1,1))';
$END;

$COMMAND AND
  $HELP 'The material that two solids share, and the anti-volume that they share.';
  $LEVEL1; $BODY:first; $BODY:second; <compound>; .;
  $EXAMPLE 'a = AND (NOT (BOX 2 1 1)) (NOT (BOX 1 2 1))';
$END;

$COMMAND OR
  $HELP 'The sum of two solids, in which material and anti-volume cancel.';
  $LEVEL1; $BODY:first; $BODY:second; <compound>; .;
  $EXAMPLE 'a = OR (BOX 2 1 1) (NOT (BOX 2 1 1 AT(1,0,0)))';
$END;

$COMMAND CELLS
  $HELP 'A list of convex bodies that fill a solid. neighbours(cell) tells which of them meet.';
  $HELP 'As a statement it changes nothing, and the console only tells their number.';
  $LEVEL1; $BODY:body = current; .;
  $EXAMPLE 'cells = CELLS ((BOX 2 2 1) - (BOX 1 1 1)); PRINT neighbours(cells[0])';
$END;

$COMMAND VERIFY
  $HELP 'Checks that a body is a solid, and otherwise names the elements at fault.';
  $HELP 'A solid is closed and outward, has flat faces, and may touch itself but not pass through itself.
Of a group, each part is checked by itself.';
  $LEVEL1; [ $BODY:whole | $OBJECT:whole ]; .;
  $EXAMPLE 'VERIFY ((BOX 2 2 2) - (SPHERE 1))';
$END;
