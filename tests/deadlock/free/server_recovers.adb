--  An exception in a rendezvous takes the server back to its select.
procedure Server_Recovers is
   task Server is
      entry Put (Value : Integer);
   end Server;

   task body Server is
      Total : Natural := 0;
   begin
      loop
         begin
            select
               accept Put (Value : Integer) do
                  Total := Total + Value;
               end Put;
            or
               terminate;
            end select;
         exception
            when others =>
               Total := 0;
         end;
      end loop;
   end Server;
begin
   Server.Put (-1);
exception
   when Constraint_Error =>
      Server.Put (1);
end Server_Recovers;
