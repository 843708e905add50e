--  A call that a task requeues to itself gets its result from a later accept.
with Ada.Text_IO; use Ada.Text_IO;

procedure Requeued_To_Later is
   task Desk is
      entry Ask (N : in out Integer);
      entry Answer (N : in out Integer);
   end Desk;
   task body Desk is
   begin
      accept Ask (N : in out Integer) do
         N := N + 1;  --  @in
         requeue Answer;  --  @in
      end Ask;
      accept Answer (N : in out Integer) do
         N := N * 2;  --  @in
      end Answer;
   end Desk;
   N : Integer;
begin
   N := 5;  --  @in
   Desk.Ask (N);  --  @in
   Put_Line ("=" & N'Img);  --  @at N
end Requeued_To_Later;
