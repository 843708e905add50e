--  A check that fails while a task is activated is felt at the `begin`, by its own handlers.
with Ada.Text_IO; use Ada.Text_IO;
procedure Failed_Activation is
   Size, Faults : Integer := 1;
begin
   Size := 0;                                     --  @in
   declare
      task Worker;
      task body Worker is
         Count : Positive := Size;                --  @in
      begin
         null;
      end Worker;
   begin
      null;
   exception
      when Tasking_Error => Faults := Faults + 1;
   end;
   Put_Line ("=" & Integer'Image (Faults));       --  @at Faults
end Failed_Activation;
