--  A failed check takes a perfect server to a handler that waits for another entry.
procedure Handler_Waits is
   task Server is
      entry Put (Value : Integer);
      entry Reset;
   end Server;

   task body Server is
      Last  : Integer;
      Total : Natural := 0;
   begin
      loop
         select
            accept Put (Value : Integer) do
               Last := Value;
            end Put;
         or
            terminate;
         end select;
         Total := Total + Last;
      end loop;
   exception
      when Constraint_Error =>
         accept Reset;  --  @blocked
   end Server;
begin
   Server.Put (-1);
   Server.Put (1);  --  @blocked
end Handler_Waits;
