$TITLE 'The shell';

$COMMAND HELP
  $HELP 'Lists the commands and functions, or explains one.';
  $HELP 'A word that names neither is looked for in all the help.';
  $LEVEL1; [ $NAME:word | $S:word ]; .;
  $EXAMPLE 'HELP HELP';
$END;
