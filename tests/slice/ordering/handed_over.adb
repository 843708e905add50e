--  A task's sure write hides its parent's earlier one, and a rendezvous in a subprogram orders.

with Ada.Text_IO; use Ada.Text_IO;

procedure Handed_Over is
   Shared, Copy, Old : Integer := 0;

   task Writer is
      entry Go;
      entry Done;
      entry Again;
   end Writer;

   task body Writer is
   begin
      null;
      accept Go;
      Shared := 5;  --  @out
      Shared := 6;  --  @in
      accept Done;
      accept Again;
      Shared := 7;  --  @out
   end Writer;

   procedure Run is
   begin
      Writer.Go;
      Writer.Done;  --  @in
   end Run;
begin
   Old := 3;  --  @out
   Shared := Old;  --  @out
   Run;  --  @in
   Copy := Shared;  --  @in
   Writer.Again;
   Put_Line ("=" & Integer'Image (Copy));  --  @at Copy
end Handed_Over;
