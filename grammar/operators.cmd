$TITLE 'Euler operators';
$INCLUDE 'memory.rules';

$RULE corner
  [ $EDGE:edge({ CW | CCW }:turn) | $FACE:face ];
$END;

$RULE end
  $VERTEX:vertex; <corner>;
$END;

$COMMAND MBFLV
  $HELP 'Makes a body with one face, one loop and one vertex.';
  $LEVEL1; $POINT:position; [ <keeping> ]; .;
  $EXAMPLE 'MBFLV (0,0,0)';
$END;

$COMMAND KBFLV
  $HELP 'Kills a body that has one vertex and no edge.';
  $LEVEL1; $BODY:body = current; .;
  $EXAMPLE 'MBFLV (0,0,0); KBFLV';
$END;

$COMMAND MEV
  $HELP 'Makes an edge and a vertex. The edge runs from the first parameter to the second.';
  $HELP 'Where the vertex has several corners, name one: E/m(CW) is in the face whose loop leaves the vertex
         along E/m, E/m(CCW) in the one whose loop arrives along it, and F/m in that face.';
  $LEVEL1; $VERTEX:vertex; $POINT:position; <corner>; [ <keeping> ]; .;
  $LEVEL2; $POINT:position; $VERTEX:vertex; <corner>; [ <keeping> ]; .;
  $EXAMPLE 'MBFLV (0,0,0); MEV V/1 (4,0,0); MEV V/2 (4,3,0); MEV V/2 (4,0,1) E/1(CCW)';
$END;

$COMMAND KEV
  $HELP 'Kills an edge and its free end; where both are free, the one named, or else the second.';
  $LEVEL1; $EDGE:edge; [ $VERTEX:vertex ]; .;
  $EXAMPLE 'MBFLV (0,0,0); MEV V/1 (4,0,0); KEV E/1';
$END;

$COMMAND MEF
  $HELP 'Makes an edge that splits a loop, and a face on its left, or its RIGHT.';
  $HELP 'Corners are named as for MEV. In a planar face, the rings that lie in the new face move to it.';
  $LEVEL1; <end>:from; <end>:to; $ANY { { LEFT | RIGHT }:side | <keeping> }; .;
  $EXAMPLE 'MBFLV (0,0,0); MEV V/1 (4,0,0); MEV V/2 (4,3,0); MEF V/3 V/1';
$END;

$COMMAND KEF
  $HELP 'Kills an edge between two faces, and the face named, or else the one on its left.';
  $LEVEL1; $EDGE:edge; [ $FACE:face ]; .;
  $EXAMPLE 'LAMINA [(0,0), (4,0), (4,3)]; KEF E/3';
$END;

$COMMAND KEMR
  $HELP 'Kills an edge that has one loop on both sides, and makes a ring.';
  $HELP 'The ring is the part with the vertex named, or else with the second vertex of the edge.';
  $LEVEL1; $EDGE:edge; [ $VERTEX:vertex ]; [ <keeping> ]; .;
  $EXAMPLE 'LAMINA [(0,0), (4,0), (4,3)]; MEV V/1 (3,1,0) F/2; KEMR E/4';
$END;

$COMMAND MEKR
  $HELP 'Makes an edge that joins two loops of one face, and kills the ring.';
  $LEVEL1; <end>:from; <end>:to; [ <keeping> ]; .;
  $EXAMPLE 'LAMINA (CIRCLE 4 3) HOLE(CIRCLE 4 1); MEKR V/1 F/2 V/5';
$END;

$COMMAND KFMRH
  $HELP 'Kills the first face, and makes its loop a ring of the second: a through hole, or two shells joined.';
  $LEVEL1; $FACE:dying; $FACE:heir; [ <keeping> ]; .;
  $EXAMPLE 'LAMINA (CIRCLE 4 3) HOLE(CIRCLE 4 1); MFKRH L/4; KFMRH F/4 F/1';
$END;

$COMMAND MFKRH
  $HELP 'Makes a face out of a ring.';
  $LEVEL1; $LOOP:ring; [ <keeping> ]; .;
  $EXAMPLE 'LAMINA (CIRCLE 4 3) HOLE(CIRCLE 4 1); MFKRH L/4';
$END;

$COMMAND SEMV
  $HELP 'Splits an edge at a new vertex. The new edge is the second part.';
  $LEVEL1; $EDGE:edge; $POINT:position; [ <keeping> ]; .;
  $EXAMPLE 'LAMINA [(0,0), (4,0), (4,3)]; SEMV E/1 (2,0,0)';
$END;

$COMMAND JEKV
  $HELP 'Joins the two edges at a vertex, and kills the vertex and the newer edge.';
  $LEVEL1; $VERTEX:vertex; .;
  $EXAMPLE 'LAMINA [(0,0), (2,0), (4,0), (4,3)]; JEKV V/2';
$END;

$COMMAND RINGMOVE
  $HELP 'Gives a ring to another face. MEF does this by itself in a planar face.';
  $LEVEL1; $LOOP:ring; $FACE:face; .;
  $EXAMPLE 'LAMINA (CIRCLE 4 3) HOLE(CIRCLE 4 1); RINGMOVE L/3 F/1';
$END;

$COMMAND PAINT
  $HELP 'Sets the colour of one face, and its smooth group. Faces that share a group above 0 are one surface.';
  $LEVEL1; $FACE:face; $ANY { COLOR($S:colour) | GROUP($A:group (0..4294967295)) }; .;
  $EXAMPLE 'PRISM 4 1 1; PAINT F/2 COLOR("#ff8000")';
$END;
