# The language reads these statements itself. They are declared here for help, completion and abbreviation.
$TITLE 'Control';

$COMMAND IF
  $HELP 'Runs the first block whose condition is true.';
  $USAGE 'IF condition { } [ELSE IF condition { }]... [ELSE { }]';
  $EXAMPLE 'n = 3; IF n % 2 == 0 { PRINT "even" } ELSE { PRINT "odd" }';
$END;

$COMMAND WHILE
  $HELP 'Runs a block for as long as a condition is true.';
  $USAGE 'WHILE condition { }';
  $EXAMPLE 'n = 1; WHILE n < 1000 { n = n * 2 }';
$END;

$COMMAND REPEAT
  $HELP 'Runs a block a number of times.';
  $USAGE 'REPEAT count { }';
  $EXAMPLE 'x = 1; REPEAT 5 { x = (x + 2/x) / 2 }';
$END;

$COMMAND FOR
  $HELP 'Runs a block for each number of a range, or each item of a list.';
  $HELP 'The range includes its end. In square brackets FOR builds a list: [i^2 FOR i = 1 TO 10 IF i != 5].';
  $USAGE 'FOR name = first TO last [STEP step] { }';
  $USAGE 'FOR name IN list { }';
  $EXAMPLE 'FOR t = 0 TO 1 STEP 0.25 { PRINT t }';
$END;

$COMMAND BREAK
  $HELP 'Leaves the innermost loop.';
  $USAGE 'BREAK';
  $EXAMPLE 'FOR i = 1 TO 100 { IF i^2 > 50 { BREAK } }';
$END;

$COMMAND CONTINUE
  $HELP 'Goes on to the next round of the innermost loop.';
  $USAGE 'CONTINUE';
  $EXAMPLE 'FOR i = 1 TO 5 { IF i == 3 { CONTINUE }; PRINT i }';
$END;

$COMMAND PARAM
  $HELP 'Sets a variable that -D name=value can override.';
  $USAGE 'PARAM name = default';
  $EXAMPLE 'PARAM teeth = 24';
$END;

$COMMAND FUNCTION
  $HELP 'Makes a function from one expression.';
  $USAGE 'FUNCTION name(parameter, ...) = expression';
  $EXAMPLE 'FUNCTION polar(r, a) = (r * cos(a), r * sin(a)); PRINT polar(2, 60)';
$END;

$COMMAND DEFINE
  $HELP 'Makes a command from statements.';
  $HELP 'Its arguments are copies, and the names that it sets are its own. Called as a statement, the body that it
         returns replaces its first body argument, or stays as B/n if it has none. A comment at the start of the
         block becomes its help.';
  $USAGE 'DEFINE NAME parameter... { }';
  $EXAMPLE 'DEFINE SLAB w h { RETURN BOX w w h }; SLAB 4 1';
$END;

$COMMAND RETURN
  $HELP 'Ends a command that DEFINE made, and gives its value.';
  $USAGE 'RETURN [value]';
  $EXAMPLE 'DEFINE TWICE x { RETURN 2 * x }; PRINT (TWICE 21)';
$END;

$COMMAND BUILTIN
  $HELP 'Runs a built-in command whose name another has taken.';
  $USAGE 'BUILTIN NAME parameter...';
  $EXAMPLE 'BUILTIN PRINT "the original"';
$END;
