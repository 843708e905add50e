--  An out parameter is copied back after the rendezvous, when the server has gone on.
procedure Copied_Back_Late is
   Answer, Early : Integer := 0;
   task Server is
      entry Ask (Value : out Integer);
   end Server;
   task body Server is
   begin
      accept Ask (Value : out Integer) do
         Value := Early;
      end Ask;
      Answer := 2;  --  @race
   end Server;
begin
   Early := 1;
   Server.Ask (Answer);  --  @race
end Copied_Back_Late;
