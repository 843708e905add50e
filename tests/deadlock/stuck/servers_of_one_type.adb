--  Two objects of a perfect server type call each other from their accept bodies.
procedure Servers_Of_One_Type is
   task type Relay is
      entry Pass (Hops : Natural);
   end Relay;

   Relays : array (0 .. 1) of Relay;

   task body Relay is
   begin
      loop
         select
            accept Pass (Hops : Natural) do
               if Hops > 0 then
                  Relays (Hops mod 2).Pass (Hops - 1);  --  @blocked
               end if;
            end Pass;
         or
            terminate;
         end select;
      end loop;
   end Relay;
begin
   Relays (1).Pass (2);  --  @blocked
end Servers_Of_One_Type;
