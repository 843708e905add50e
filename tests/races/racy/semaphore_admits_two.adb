--  The semaphore lets two of the workers in at once, and their calls copy the total in and out.
procedure Semaphore_Admits_Two is
   Total : Integer := 0;
   protected Lock is
      entry Seize;
      procedure Release;
   private
      Free : Natural := 2;
   end Lock;
   protected body Lock is
      entry Seize when Free > 0 is
      begin
         Free := Free - 1;
      end Seize;
      procedure Release is
      begin
         Free := Free + 1;
      end Release;
   end Lock;
   procedure Increment (N : in out Integer) is
   begin
      N := N + 1;
   end Increment;

   task type Worker;
   task body Worker is
   begin
      Lock.Seize;
      Increment (Total);  --  @race
      Lock.Release;
   end Worker;
   Crew : array (1 .. 3) of Worker;
begin
   null;
end Semaphore_Admits_Two;
