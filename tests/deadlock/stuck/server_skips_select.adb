--  A round of the server's loop can miss the select.
procedure Server_Skips_Select is
   task Server is
      entry Ask;
   end Server;

   task body Server is
      Enabled : Boolean := True;
      Rounds  : Natural := 0;
   begin
      loop
         Rounds := (Rounds + 1) mod 10;
         if Enabled then
            select
               accept Ask;
               Enabled := False;
            or
               terminate;
            end select;
         end if;
      end loop;
   end Server;
begin
   Server.Ask;
   Server.Ask;  --  @blocked
end Server_Skips_Select;
