--  Timed and conditional calls and accepts end by themselves.
procedure Timed_Waits is
   protected Gate is
      entry Pass;
   private
      Open : Boolean := False;
   end Gate;

   task Peer is
      entry Ask;
   end Peer;

   protected body Gate is
      entry Pass when Open is
      begin
         null;
      end Pass;
   end Gate;

   task body Peer is
   begin
      select
         accept Ask;
      else
         null;
      end select;
      select
         accept Ask;
      or
         delay 0.1;
      end select;
      select
         Gate.Pass;
      then abort
         delay 0.1;
      end select;
   end Peer;
begin
   select
      Peer.Ask;
   or
      delay 0.01;
   end select;
   select
      Gate.Pass;
   else
      null;
   end select;
end Timed_Waits;
