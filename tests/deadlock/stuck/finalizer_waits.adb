--  The only wait is in a finalizer that nothing calls by name.
with Ada.Finalization;

procedure Finalizer_Waits is
   protected Gate is
      entry Pass;
   private
      Open : Boolean := False;
   end Gate;

   protected body Gate is
      entry Pass when Open is
      begin
         null;
      end Pass;
   end Gate;

   package Guards is
      type Guard is new Ada.Finalization.Limited_Controlled with null record;
      overriding procedure Finalize (Item : in out Guard);
   end Guards;

   package body Guards is
      overriding procedure Finalize (Item : in out Guard) is
      begin
         Gate.Pass;  --  @blocked
      end Finalize;
   end Guards;

   Item : Guards.Guard;
begin
   null;
end Finalizer_Waits;
