--  Twenty pairs that never meet each other are searched one after the other.
procedure Many_Groups is
   task type Pair;

   task body Pair is
      task Server is
         entry Ask;
      end Server;
      task type Client;

      task body Server is
      begin
         for Round in 1 .. 4 loop
            accept Ask;
         end loop;
      end Server;

      task body Client is
      begin
         Server.Ask;
         Server.Ask;
      end Client;

      Clients : array (1 .. 2) of Client;
   begin
      null;
   end Pair;

   Pairs : array (1 .. 20) of Pair;
begin
   null;
end Many_Groups;
