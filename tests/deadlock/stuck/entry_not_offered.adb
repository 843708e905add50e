--  A server with a terminate alternative accepts one of its entries only once.
procedure Entry_Not_Offered is
   task Server is
      entry Start;
      entry Ask;
   end Server;

   task body Server is
   begin
      select
         accept Start;
      or
         terminate;
      end select;
      loop
         select
            accept Ask;
         or
            terminate;
         end select;
      end loop;
   end Server;
begin
   Server.Start;
   Server.Start;  --  @blocked
end Entry_Not_Offered;
