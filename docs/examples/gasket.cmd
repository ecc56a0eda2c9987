$COMMAND GASKET
  $HELP 'A lamina with a square hole about the origin.';
  $LEVEL1; $POINTS:outline; $R:width (>0); .;
  $EXAMPLE 'GASKET (CIRCLE 6 5) 2';
  $DO {
    w = width / 2
    RETURN (LAMINA outline HOLE([(-w,-w), (w,-w), (w,w), (-w,w)]))
  }
$END;
