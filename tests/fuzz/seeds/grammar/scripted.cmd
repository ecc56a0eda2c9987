$COMMAND RING $REPLACE $IGNORE ‘(’‘)’ '='
  $LEVEL1; $RESULT:name; [$A (3..) = 8]; $Z (>0) = 2 * pi; KEEP(M($A));.;
  $DO { IF p1 > 3 { PRINT "}" } # }
  }
$END;
