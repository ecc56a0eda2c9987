$TITLE 'Nets';

$COMMAND UNFOLD
  $HELP 'Draws the surface of a solid as pieces to cut out, fold and glue.';
  $HELP 'The file is .pdf, .svg, .png, .jpg or .dxf. LARGEST, the default, grows each piece round its largest
faces; ORDERED takes the faces in order of number.';
  $HELP 'SCALE is millimetres of paper to a unit. FIT takes the largest that needs one page. The default is 1,
or FIT for a body that is less than 10 across. PAPER is a name, or a size in millimetres.';
  $HELP 'PLACE puts a piece on a page, with its middle so many millimetres from the lower left corner, and
turns it counter-clockwise.';
  $LEVEL1;
    $BODY:body = current;
    $ANY {
        TO($OUTPUT:file)
      | { ORDERED | LARGEST }:method
      | PAPER({ $S:paper | $R:width (40..20000) $R:height (40..20000) })
      | { SCALE($R:scale (>0)) | FIT:fit }
      | NOTABS:no_tabs
      | PLACE($A:piece (1..) $A:page (1..) $R:x (-20000..40000) $R:y (-20000..40000) $R:angle (-3600..3600))...
    }; .;
  $EXAMPLE 'UNFOLD (HEDRON 32 20) TO("football.pdf")';
  $EXAMPLE 'UNFOLD (BOX 30 20 10) TO("box.svg") ORDERED PAPER("A5") SCALE(1.5) NOTABS';
$END;
