--  The parameter of `for .. of` is the element itself.
with Ada.Text_IO; use Ada.Text_IO;
procedure Array_Elements is
   type Point is record
      X, Y : Integer;
   end record;
   Grid  : array (1 .. 2, 1 .. 2) of Point := (others => (others => (0, 0)));
   Shift : Integer := 4;  --  @in
   Lift  : Integer := 5;  --  @out
   Found : Integer;
begin
   for Each of Grid loop  --  @in
      Each.X := Shift;  --  @in
      Each.Y := Lift;  --  @out
   end loop;
   Found := Grid (2, 1).X;  --  @in
   Put_Line (Found'Image);  --  @at Found
end Array_Elements;
