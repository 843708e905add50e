--  Only with an argument is the server never called.
with Ada.Command_Line;

procedure On_Input is
   task Server is
      entry Ask;
   end Server;

   task body Server is
   begin
      accept Ask;
   end Server;
begin
   if Ada.Command_Line.Argument_Count = 0 then
      Server.Ask;
   end if;
end On_Input;
