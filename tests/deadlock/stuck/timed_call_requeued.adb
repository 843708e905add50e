--  A requeue without abort outlasts the time limit of the call.
procedure Timed_Call_Requeued is
   protected Gate is
      entry Enter;
   private
      entry Queue;
      Open : Boolean := False;
   end Gate;

   protected body Gate is
      entry Enter when True is
      begin
         requeue Queue;
      end Enter;

      entry Queue when Open is
      begin
         null;
      end Queue;
   end Gate;
begin
   select
      Gate.Enter;  --  @blocked
   or
      delay 0.01;
   end select;
end Timed_Call_Requeued;
