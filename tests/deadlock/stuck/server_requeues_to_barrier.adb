--  A server goes on serving while the call that it requeued waits at a barrier.
procedure Server_Requeues_To_Barrier is
   protected Gate is
      entry Queue;
   private
      Open : Boolean := False;
   end Gate;

   task Server is
      entry Ask;
   end Server;

   protected body Gate is
      entry Queue when Open is
      begin
         null;
      end Queue;
   end Gate;

   task body Server is
   begin
      loop
         select
            accept Ask do
               requeue Gate.Queue;
            end Ask;
         or
            terminate;
         end select;
      end loop;
   end Server;
begin
   Server.Ask;  --  @blocked
end Server_Requeues_To_Barrier;
