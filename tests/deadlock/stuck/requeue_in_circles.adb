--  A server requeues each call on the entry that it came from.
procedure Requeue_In_Circles is
   task Server is
      entry Ask;
   end Server;

   task body Server is
   begin
      loop
         select
            accept Ask do
               requeue Ask;
            end Ask;
         or
            terminate;
         end select;
      end loop;
   end Server;
begin
   Server.Ask;  --  @blocked
end Requeue_In_Circles;
