$TITLE 'The shell';

$COMMAND EXTEND
  $HELP 'Adds the commands of a grammar file to the running shell.';
  $HELP 'It generates their parsers, compiles them with the .c file of the same name if there is one, and loads
         them. The model stays as it is. `wedge --new NAME` writes a command to start from.';
  $LEVEL1; $INPUT:file; .;
  $EXAMPLE 'EXTEND "washer.cmd"; WASHER 5 2 1';
$END;
