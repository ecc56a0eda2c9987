$TITLE 'Scripts';

$COMMAND PRINT
  $HELP 'Writes values on one line, with a space between them.';
  $LEVEL1; [ $VALUE:value... ]; .;
  $EXAMPLE 'PRINT "a third is", 1/3, "or exactly", exact(1/3)';
$END;

$COMMAND ASSERT
  $HELP 'Fails, with the message, unless the condition is true.';
  $LEVEL1; $TRUTH:condition; [ $S:message ]; .;
  $EXAMPLE 'wall = 1.2; ASSERT wall >= 0.8 "the wall is too thin to print"';
$END;

$COMMAND FILE
  $HELP 'Runs the statements of a script.';
  $HELP 'It stops at the first error, and those that ran before it stay.';
  $LEVEL1; $INPUT:script; .;
  $EXAMPLE 'LOG "a.log"; x = 2; LOG OFF; FILE "a.log"';
$END;

$COMMAND CONSOLE
  $HELP 'Takes statements from the keyboard until the end of input (Ctrl-D), then goes on.';
  $LEVEL1; .;
  $EXAMPLE 'x = 2; CONSOLE; PRINT x';
$END;

$COMMAND ECHO
  $HELP 'Shows each statement as it runs, or stops doing so.';
  $LEVEL1; { ON:on | OFF }; .;
  $EXAMPLE 'ECHO ON; x = 2';
$END;

$COMMAND QUIT
  $HELP 'Ends the script or the console.';
  $LEVEL1; .;
  $EXAMPLE 'QUIT';
$END;
