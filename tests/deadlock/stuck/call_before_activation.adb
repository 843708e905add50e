--  A declaration calls a perfect server that is activated only after it.
procedure Call_Before_Activation is
   task Server is
      entry Ask;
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

   function Answer return Integer is
   begin
      Server.Ask;  --  @blocked
      return 1;
   end Answer;

   Value : constant Integer := Answer;
begin
   null;
end Call_Before_Activation;
