--  Three stages joined by rendezvous: Source makes numbers, Adder sums
--  them, and the main subprogram prints the sum.

with Ada.Text_IO; use Ada.Text_IO;

procedure Pipeline is
   task Source;

   task Adder is
      entry Put (Item : Integer);
      entry Get (Result : out Integer);
   end Adder;

   task body Source is
      Next : Integer := 1;
      Sent : Natural := 0;
   begin
      for Round in 1 .. 4 loop
         Adder.Put (Next);
         Next := Next * 2;
         Sent := Sent + 1;
      end loop;
   end Source;

   task body Adder is
      Sum : Integer := 0;
   begin
      for Round in 1 .. 4 loop
         accept Put (Item : Integer) do
            Sum := Sum + Item;
         end Put;
      end loop;
      accept Get (Result : out Integer) do
         Result := Sum;
      end Get;
   end Adder;

   Total : Integer;
begin
   Adder.Get (Total);
   Put_Line (Integer'Image (Total));
end Pipeline;
