--  One task comes to a synchronous barrier that releases two.
with Ada.Synchronous_Barriers;

procedure Barrier_Short_Of_One is
   Meeting  : Ada.Synchronous_Barriers.Synchronous_Barrier (2);
   Notified : Boolean;
begin
   Ada.Synchronous_Barriers.Wait_For_Release (Meeting, Notified);  --  @blocked
end Barrier_Short_Of_One;
