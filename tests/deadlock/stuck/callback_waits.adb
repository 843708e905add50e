--  A container calls back a procedure that waits.
with Ada.Containers.Vectors;
with Ada.Synchronous_Task_Control;

procedure Callback_Waits is  --  @possible
   package Lists is new Ada.Containers.Vectors (Positive, Integer);

   Go   : Ada.Synchronous_Task_Control.Suspension_Object;
   List : Lists.Vector;

   procedure Visit (Position : Lists.Cursor) is
   begin
      Ada.Synchronous_Task_Control.Suspend_Until_True (Go);  --  @blocked
   end Visit;
begin
   List.Append (1);
   List.Iterate (Visit'Access);
end Callback_Waits;
