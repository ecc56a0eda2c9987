$TITLE 'The shell';

$COMMAND HELP
  $HELP 'Lists the commands and functions, or explains one.';
  $HELP 'A word that names neither is looked for in all the help.';
  $LEVEL1; [ $NAME:word | $S:word ]; .;
  $EXAMPLE 'HELP HELP';
$END;

$COMMAND EXTEND
  $HELP 'Adds the commands of a grammar file to the running shell.';
  $HELP 'It generates their parsers, compiles them with the .c file of the same name if there is one, and loads
         them. The model stays as it is. `wedge --new NAME` writes a command to start from.';
  $LEVEL1; $INPUT:file; .;
  $EXAMPLE 'EXTEND "washer.cmd"; WASHER 5 2 1';
$END;
