--  A read depends on the reads before it, and not on reading from a string.
with Ada.Integer_Text_IO; use Ada.Integer_Text_IO;
with Ada.Text_IO; use Ada.Text_IO;
procedure Standard_Input is
   First, Second, Parsed, Last : Integer;
begin
   Get (First);  --  @in
   Skip_Line (Ada.Text_IO.Standard_Input);  --  @in
   Get ("12", Parsed, Last);  --  @out
   Put (First);  --  @out
   Get (Second);  --  @in
   Get (First);  --  @out
   Put_Line (Second'Image);  --  @at Second
end Standard_Input;
