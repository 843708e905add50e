--  A controlled object gives the lock back, also when its task is aborted.
with Ada.Finalization;

procedure Finalizer_Releases is
   protected type Lock is
      entry Seize;
      procedure Release;
   private
      Busy : Boolean := False;
   end Lock;

   protected body Lock is
      entry Seize when not Busy is
      begin
         Busy := True;
      end Seize;

      procedure Release is
      begin
         Busy := False;
      end Release;
   end Lock;

   Door : aliased Lock;

   package Holders is
      type Holder (Held : access Lock) is new Ada.Finalization.Limited_Controlled with null record;
      overriding procedure Initialize (Object : in out Holder);
      overriding procedure Finalize (Object : in out Holder);
   end Holders;

   package body Holders is
      overriding procedure Initialize (Object : in out Holder) is
      begin
         Object.Held.Seize;
      end Initialize;

      overriding procedure Finalize (Object : in out Holder) is
      begin
         Object.Held.Release;
      end Finalize;
   end Holders;

   task Worker;

   task body Worker is
   begin
      loop
         declare
            Hold : Holders.Holder (Door'Access);
         begin
            delay 0.01;
         end;
      end loop;
   end Worker;
begin
   abort Worker;
   Door.Seize;
   Door.Release;
end Finalizer_Releases;
