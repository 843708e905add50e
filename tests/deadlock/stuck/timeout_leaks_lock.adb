--  The time limit of an asynchronous select may strike while a lock is held.
procedure Timeout_Leaks_Lock is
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

   Door : Lock;
begin
   select
      delay 0.01;
   then abort
      Door.Seize;
      delay 0.2;
      Door.Release;
   end select;
   Door.Seize;  --  @blocked
end Timeout_Leaks_Lock;
