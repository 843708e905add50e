--  The server accepts one call, so the second meets a completed task.
procedure Late_Call is
   task Server is
      entry Ask;
   end Server;

   task body Server is
   begin
      accept Ask;
   end Server;
begin
   Server.Ask;
   Server.Ask;
end Late_Call;
