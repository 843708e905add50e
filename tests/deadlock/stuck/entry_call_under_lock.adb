--  A protected action calls a server that needs the same lock.
procedure Entry_Call_Under_Lock is
   protected Log is
      procedure Flush;
      procedure Clear;
   end Log;

   task Disk is
      entry Write;
   end Disk;

   procedure Send is
   begin
      Disk.Write;  --  @blocked
   end Send;

   protected body Log is
      procedure Flush is
      begin
         Send;
      end Flush;

      procedure Clear is
      begin
         null;
      end Clear;
   end Log;

   task body Disk is
   begin
      select
         accept Write do
            Log.Clear;  --  @blocked
         end Write;
      or
         terminate;
      end select;
   end Disk;
begin
   Log.Flush;  --  @blocked
end Entry_Call_Under_Lock;
