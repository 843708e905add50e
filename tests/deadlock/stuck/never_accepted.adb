--  An entry has no accept, and its task idles instead of ending.
procedure Never_Accepted is
   task Server is
      entry Ask;
      entry Reset;
   end Server;

   task body Server is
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
   Server.Reset;  --  @blocked
end Never_Accepted;
