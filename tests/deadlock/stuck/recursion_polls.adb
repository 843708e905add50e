--  A task polls by recursion.
procedure Recursion_Polls is  --  @possible
   Done : Boolean := False with Atomic;

   procedure Poll is
   begin
      if not Done then
         delay 0.05;
         Poll;
      end if;
   end Poll;

   task Waiter;

   task body Waiter is
   begin
      Poll;
   end Waiter;
begin
   null;
end Recursion_Polls;  --  @blocked
