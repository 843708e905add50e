--  The identity of a caller may be that of any task.
with Ada.Task_Identification; use Ada.Task_Identification;
with Ada.Text_IO; use Ada.Text_IO;
procedure Caller_Aborted is
   Done : Boolean := False with Atomic;
begin
   declare
      task Judge is
         entry Plead;
      end Judge;
      task Client;
      task body Judge is
         Harsh : Boolean := True;  --  @in
         Cases : Integer := 0;  --  @out
      begin
         accept Plead do
            if Harsh then  --  @in
               Abort_Task (Plead'Caller);  --  @in
            end if;
         end Plead;
      end Judge;
      task body Client is
      begin
         Judge.Plead;
         Done := True;  --  @in
      end Client;
   begin
      null;
   end;
   Put_Line (Done'Image);  --  @at Done
end Caller_Aborted;
