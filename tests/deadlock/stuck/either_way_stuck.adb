--  Whichever way a condition goes that is not tracked, one call is too many.
with Ada.Command_Line;

procedure Either_Way_Stuck is
   task Server is
      entry Left;
      entry Right;
      entry Last;
   end Server;

   task body Server is
   begin
      loop
         select
            accept Left;
         or
            accept Right;
         or
            terminate;
         end select;
      end loop;
   end Server;
begin
   if Ada.Command_Line.Argument_Count > 0 then
      Server.Left;
   else
      Server.Right;
   end if;
   Server.Last;  --  @blocked
end Either_Way_Stuck;
