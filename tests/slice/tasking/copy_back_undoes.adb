--  A parameter that is never assigned is still copied back, over what the accept body wrote.

with Ada.Text_IO; use Ada.Text_IO;

procedure Copy_Back_Undoes is
   Level : Integer := 0;

   task Meddler is
      entry Visit (Unused : in out Integer);
   end Meddler;

   task body Meddler is
   begin
      accept Visit (Unused : in out Integer) do
         Level := 9;
      end Visit;
   end Meddler;
begin
   Level := 4;  --  @in
   Meddler.Visit (Level);  --  @in
   Put_Line ("=" & Integer'Image (Level));  --  @at Level
end Copy_Back_Undoes;
