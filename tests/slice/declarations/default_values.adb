--  Default_Value and Default_Component_Value initialize without a word.
with Ada.Text_IO; use Ada.Text_IO;
procedure Default_Values is
   type Level is range 0 .. 99
     with Default_Value => 7;  --  @in
   type Levels is array (1 .. 2) of Integer
     with Default_Component_Value => 8;  --  @in
   type Unused is range 0 .. 99
     with Default_Value => 9;  --  @out
   One    : Level;
   Many   : Levels;
   Spare  : Unused;
   Answer : constant Integer := Integer (One) + Many (2);  --  @in
begin
   Put_Line (Answer'Image);  --  @at Answer
   Put_Line (Spare'Image);
end Default_Values;
