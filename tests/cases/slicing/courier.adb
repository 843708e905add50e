with Ada.Text_IO; use Ada.Text_IO;

procedure Courier is
   task Doubler is
      entry Double (Item : in out Integer);
   end Doubler;

   task body Doubler is
   begin
      accept Double (Item : in out Integer) do
         Item := Item * 2;
      end Double;
   end Doubler;

   Seed, Fuel, Spare : Integer;
begin
   Seed := 3;
   Fuel := 2;
   Spare := Seed;
   while Fuel > 0 loop
      Fuel := Fuel - 1;
   end loop;
   Doubler.Double (Seed);
   Put_Line (Integer'Image (Seed));
end Courier;
