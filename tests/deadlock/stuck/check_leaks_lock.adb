--  A range check fails while a lock is held, and no handler releases it.
procedure Check_Leaks_Lock is
   protected Lock is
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

   Stock : Natural := 2;
begin
   declare
      task Taker;
      task body Taker is
      begin
         for Round in 1 .. 3 loop
            Lock.Seize;
            Stock := Stock - 1;
            Lock.Release;
         end loop;
      end Taker;
   begin
      null;
   end;
   Lock.Seize;  --  @blocked
end Check_Leaks_Lock;
