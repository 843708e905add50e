--  A guard raises on every round, so the select never offers its other alternative.
procedure Guard_Fails_Check is
   task Server is
      entry Ask;
      entry Rare;
   end Server;

   task body Server is
      Divisor : Integer := 0;
   begin
      loop
         begin
            select
               accept Ask;
            or
               when 10 / Divisor > 1 =>
                  accept Rare;
            or
               terminate;
            end select;
         exception
            when Constraint_Error =>
               null;
         end;
      end loop;
   end Server;
begin
   Server.Ask;  --  @blocked
end Guard_Fails_Check;
