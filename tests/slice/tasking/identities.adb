--  A task is aborted through its identity, and seen to have terminated.
with Ada.Task_Identification; use Ada.Task_Identification;
with Ada.Text_IO; use Ada.Text_IO;
procedure Identities is
   task Sleeper;
   task body Sleeper is
   begin
      delay 0.2;
   end Sleeper;
   Victim : Task_Id := Null_Task_Id;  --  @out
   Cruel  : Boolean := True;  --  @in
   Idle   : Integer := 0;  --  @out
   Ended  : Boolean;
begin
   Victim := Sleeper'Identity;  --  @in
   if Cruel then  --  @in
      Abort_Task (Victim);  --  @in
   end if;
   Idle := Idle + 1;  --  @out
   delay 0.05;
   Ended := Sleeper'Terminated;  --  @in
   Put_Line (Ended'Image);  --  @at Ended
end Identities;
