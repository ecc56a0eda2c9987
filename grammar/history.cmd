$TITLE 'The model and its history';

$COMMAND NEW
  $HELP 'Starts an empty model: no bodies, variables or command memory.';
  $HELP 'Functions and commands that you have added stay. UNDO brings the model back.';
  $LEVEL1; .;
  $EXAMPLE 'x = 2; NEW';
$END;

$COMMAND USE
  $HELP 'Makes a body the current one.';
  $LEVEL1; $BODY:body; .;
  $EXAMPLE 'a = BOX 1 1 1; b = BOX 2 2 2; USE a; PRINT volume()';
$END;

$COMMAND DELETE
  $HELP 'Removes bodies, groups, axes or eyes, or unsets other variables.';
  $LEVEL1; $VALUE:thing...; .;
  $EXAMPLE 'BOX 1 1 1; DELETE B/1';
$END;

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
