--  The server touches the variable only while its one client waits, in any round.
procedure During_Rendezvous is
   type Line is array (1 .. 4) of Integer;
   Level  : Integer := 0;
   Buffer : Line := (others => 0);
   task Server is
      entry Raise_Level (Into : out Line);
   end Server;
   task body Server is
   begin
      loop
         select
            accept Raise_Level (Into : out Line) do
               Level := Level + 1;
               Into (1) := Buffer (1) + Level;
            end Raise_Level;
         or
            terminate;
         end select;
      end loop;
   end Server;
begin
   while Level < 100 loop
      Server.Raise_Level (Buffer);
      Level := Level * 2 + Buffer (1);
   end loop;
end During_Rendezvous;
