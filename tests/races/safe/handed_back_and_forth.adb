--  Two suspension objects give the variable to one task at a time.
with Ada.Synchronous_Task_Control; use Ada.Synchronous_Task_Control;
procedure Handed_Back_And_Forth is
   Ball         : Integer := 0;
   Served, Back : Suspension_Object;
   task Receiver;
   task body Receiver is
   begin
      for Round in 1 .. 3 loop
         Suspend_Until_True (Served);
         Ball := Ball * 2;
         Set_True (Back);
      end loop;
   end Receiver;
begin
   for Round in 1 .. 3 loop
      Ball := Ball + 1;
      Set_True (Served);
      Suspend_Until_True (Back);
   end loop;
end Handed_Back_And_Forth;
