--  The main subprogram retries a timed call that its server never offers.
procedure Main_Polls_Entry is
   task Server is
      entry Ask;
      entry Other;
   end Server;

   task body Server is
   begin
      select
         accept Other;
      or
         terminate;
      end select;
   end Server;
begin
   loop
      select  --  @blocked
         Server.Ask;
         exit;
      or
         delay 0.01;
      end select;
   end loop;
end Main_Polls_Entry;
