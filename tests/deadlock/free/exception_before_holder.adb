--  An object whose declaration was not reached is not finalized.
with Ada.Finalization;

procedure Exception_Before_Holder is
   task Usher is
      entry Leave;
      entry Stop;
   end Usher;

   task body Usher is
   begin
      accept Stop;
   end Usher;

   package Holders is
      type Holder is new Ada.Finalization.Limited_Controlled with null record;
      overriding procedure Finalize (Object : in out Holder);
   end Holders;

   package body Holders is
      overriding procedure Finalize (Object : in out Holder) is
      begin
         Usher.Leave;
      end Finalize;
   end Holders;

   Refused : exception;

   function Ticket return Integer is (raise Refused);
begin
   declare
      Seat : constant Integer := Ticket;
      Hold : Holders.Holder;
   begin
      null;
   end;
exception
   when Refused =>
      Usher.Stop;
end Exception_Before_Holder;
