--  A task polls a flag that is set only after it has ended.
procedure Flag_Never_Set is
   Ready : Boolean := False with Atomic;
begin
   declare
      task Poller;
      task body Poller is
      begin
         while not Ready loop  --  @blocked
            delay 0.01;
         end loop;
      end Poller;
   begin
      null;
   end;  --  @blocked
   Ready := True;
end Flag_Never_Set;
