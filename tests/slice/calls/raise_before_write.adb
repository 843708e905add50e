--  A global that a callee sets on every normal return is killed, though the callee may raise.

with Ada.Text_IO; use Ada.Text_IO;

procedure Raise_Before_Write is
   Level : Integer := 0;
   Bad   : exception;

   procedure Set (To : Integer) is
   begin
      if To < 0 then  --  @in
         raise Bad;
      end if;
      Level := To;  --  @in
   end Set;
begin
   Level := 1;  --  @out
   Set (2);  --  @in
   Put_Line ("=" & Integer'Image (Level));  --  @at Level
end Raise_Before_Write;
