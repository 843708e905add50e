--  A protected semaphore and a server task each keep the workers out of each other's way.
procedure Behind_A_Semaphore is
   Total, Turns : Integer := 0;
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

   task Usher is
      entry Enter;
      entry Leave;
   end Usher;
   task body Usher is
   begin
      loop
         select
            accept Enter;
         or
            terminate;
         end select;
         accept Leave;
      end loop;
   end Usher;

   task type Worker;
   task body Worker is
   begin
      for Round in 1 .. 2 loop
         Lock.Seize;
         Total := Total + 1;
         Lock.Release;
         Usher.Enter;
         Turns := Turns + 1;
         Usher.Leave;
      end loop;
   end Worker;
   Crew : array (1 .. 3) of Worker;
begin
   null;
end Behind_A_Semaphore;
