--  A server cannot take its terminate alternative while its own task runs.
procedure Child_Outlives_Server is  --  @possible
   task Server is
      entry Ask;
   end Server;

   task body Server is
      task Clock;

      task body Clock is
      begin
         loop
            delay 0.01;
         end loop;
      end Clock;
   begin
      loop
         select
            accept Ask;
         or
            terminate;
         end select;
      end loop;
   end Server;
begin
   Server.Ask;
end Child_Outlives_Server;  --  @blocked
