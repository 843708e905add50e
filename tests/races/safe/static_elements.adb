--  Two tasks write different elements, and read the bounds of the same array.
procedure Static_Elements is
   type Row is array (Positive range <>) of Integer;
   Slots : Row (1 .. 2) := (0, 0);
   task Second;
   task body Second is
   begin
      Slots (2) := Slots'Length;
   end Second;
begin
   Slots (1) := Slots'Last;
end Static_Elements;
