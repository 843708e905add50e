--  A server offers one member of a family, and another is called.
procedure Family_Member_Not_Offered is
   task Server is
      entry Ask (Boolean);
   end Server;

   task body Server is
   begin
      loop
         select
            accept Ask (True);
         or
            terminate;
         end select;
      end loop;
   end Server;
begin
   Server.Ask (False);  --  @blocked
end Family_Member_Not_Offered;
