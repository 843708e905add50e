--  Two tasks each spin until the other has terminated.
with Ada.Task_Identification;

procedure Polls_Task_Identity is
   use Ada.Task_Identification;

   procedure Outlive (Other : Task_Id) is
      type Counter is mod 256;
      Spins : Counter := 0;
   begin
      while not Is_Terminated (Other) loop
         Spins := Spins + 1;
      end loop;
   end Outlive;

   task Left;
   task Right;

   task body Left is
   begin
      Outlive (Right'Identity);
   end Left;

   task body Right is
   begin
      Outlive (Left'Identity);
   end Right;
begin
   null;
end Polls_Task_Identity;  --  @blocked
