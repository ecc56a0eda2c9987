$TITLE 'History';

$COMMAND UNDO
  $HELP 'Takes back the last statements that changed something.';
  $LEVEL1; [ $A:count = 1 ]; .;
  $EXAMPLE 'x = 1; x = 2; UNDO; PRINT x';
$END;

$COMMAND REDO
  $HELP 'Does again what UNDO took back.';
  $LEVEL1; [ $A:count = 1 ]; .;
  $EXAMPLE 'x = 1; x = 2; UNDO; REDO; PRINT x';
$END;

$COMMAND LOG
  $HELP 'Appends the statements so far, and each one from now on, to a log.';
  $HELP 'A log is a script that replays the session. A second LOG closes the first, and so does LOG OFF.';
  $LEVEL1; $OUTPUT:file; .;
  $LEVEL2; OFF; .;
  $EXAMPLE 'LOG "work.log"';
$END;

$COMMAND REPLAY
  $HELP 'Runs a log, and fails at the first statement whose result differs from the logged one.';
  $HELP 'UNTIL stops after so many statements. STEP shows each and waits: Enter goes on, c runs the rest, q stops.';
  $LEVEL1; $INPUT:log; $ANY { UNTIL($A:until) | STEP:step }; .;
  $EXAMPLE 'LOG "work.log"; x = 1; x = 2; LOG OFF; NEW; REPLAY "work.log" UNTIL(1); PRINT x';
$END;

$COMMAND HISTORY
  $HELP 'Lists the statements so far, or the last so many, numbered as UNTIL counts them.';
  $LEVEL1; [ $A:last ]; .;
  $EXAMPLE 'x = 1; HISTORY';
$END;
