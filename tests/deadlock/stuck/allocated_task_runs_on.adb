--  An allocated task depends on the master of its access type.
procedure Allocated_Task_Runs_On is  --  @possible
   task type Clock;
   type Clock_Ref is access Clock;

   task body Clock is
   begin
      loop
         delay 0.01;
      end loop;
   end Clock;

   function Start return Clock_Ref is (new Clock);

   One : constant Clock_Ref := Start;
begin
   null;
end Allocated_Task_Runs_On;  --  @blocked
