--  A task that a function returns depends on the caller's master.
procedure Returned_Task_Never_Called is
   task type Worker is
      entry Stop;
   end Worker;

   task body Worker is
   begin
      accept Stop;  --  @blocked
   end Worker;

   function Make return Worker is
   begin
      return Result : Worker;
   end Make;

   One : Worker := Make;
begin
   null;
end Returned_Task_Never_Called;  --  @blocked
