--  Protected objects, suspension objects, atomic components and standard output need no lock.
with Ada.Synchronous_Task_Control; use Ada.Synchronous_Task_Control;
with Ada.Text_IO;
procedure Synchronized_Parts is
   protected type Counter is
      procedure Add;
   private
      Count : Integer := 0;
   end Counter;
   protected body Counter is
      procedure Add is
      begin
         Count := Count + 1;
      end Add;
   end Counter;
   type Station is limited record
      Visits : Counter;
      Bell   : Suspension_Object;
      Last   : Integer := 0 with Atomic;
   end record;
   type Counter_Ref is access Counter;
   Here  : Station;
   Bells : array (1 .. 2) of Suspension_Object;
   Spare : constant Counter_Ref := new Counter;

   procedure Visit (S : in out Station; Id : Integer) is
   begin
      S.Visits.Add;
      S.Last := Id;
      Set_True (S.Bell);
      Set_False (Bells (Id));
      Spare.Add;
      Ada.Text_IO.Put_Line ("visited");
   end Visit;

   task Guest;
   task body Guest is
   begin
      Visit (Here, 1);
   end Guest;
begin
   Visit (Here, 2);
   Suspend_Until_True (Here.Bell);
end Synchronized_Parts;
