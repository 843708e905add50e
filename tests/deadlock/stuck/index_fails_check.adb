--  A family index is out of range on every round, so the select offers nothing.
procedure Index_Fails_Check is
   task Server is
      entry Ask;
      entry Rare (1 .. 2);
   end Server;

   task body Server is
      Member : Integer := 3;
   begin
      loop
         begin
            select
               accept Ask;
            or
               accept Rare (Member);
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
end Index_Fails_Check;
