with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;      use Ada.Text_IO;
procedure Handshake is
   Polite : constant Boolean := Argument (1) = "y";
   Reply  : Integer := 0;
   task Peer is
      entry Greet (Answer : out Integer);
   end Peer;
   task body Peer is
   begin
      accept Greet (Answer : out Integer) do
         Answer := 1;
      end Greet;
   end Peer;
begin
   if Polite then
      Peer.Greet (Reply);
   else
      Reply := 2;
   end if;
   Put_Line (Reply'Img);
end Handshake;
