--  With a second client, the accept body also runs while the main program does.
procedure During_Anothers_Rendezvous is
   Level : Integer := 0;
   task Server is
      entry Raise_Level;
   end Server;
   task body Server is
   begin
      loop
         select
            accept Raise_Level do
               Level := Level + 1;  --  @race
            end Raise_Level;
         or
            terminate;
         end select;
      end loop;
   end Server;
   task Client;
   task body Client is
   begin
      Server.Raise_Level;
   end Client;
begin
   Server.Raise_Level;
   Level := 0;  --  @race
end During_Anothers_Rendezvous;
