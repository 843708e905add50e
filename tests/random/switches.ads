--  What a mutant consults. Its command line is: the program's input, the program's number, the
--  first and last world, and pairs of a line and its noise. A noise of 0 removes the statement.
--
--  Each world but 0 shifts every value that is assigned to a variable, so that other branches run.
package Switches is
   subtype Line is Natural range 0 .. 1999;

   Noise  : array (Line) of Natural := (others => 0);
   Varied : array (Line) of Natural; --  the noise, plus this world's shift
   Kept   : array (Line) of Boolean := (others => True);

   --  Enters the next world, if there is one, and prints "world".
   function Next_World return Boolean;

   --  Stops the calling task for ever once it has looped too long, so that an endless loop is seen
   --  as a hang.
   procedure Spend_Fuel;
end Switches;
