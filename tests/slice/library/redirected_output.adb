--  After Set_Output, default output goes to a file that can be read back.
with Ada.Text_IO; use Ada.Text_IO;
procedure Redirected_Output is
   File   : File_Type;
   Letter : Character := 'x';  --  @in
   Found  : Character;
begin
   Create (File);  --  @in
   Set_Output (File);  --  @in
   Put (Letter);  --  @in
   Set_Output (Standard_Output);
   Reset (File, In_File);  --  @in
   Get (File, Found);  --  @in
   Letter := 'y';  --  @out
   Put_Line (Found'Image);  --  @at Found
end Redirected_Output;
