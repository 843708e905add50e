--  A call in an operand that may not be evaluated kills nothing.
with Ada.Text_IO; use Ada.Text_IO;
procedure Lazy_Operands is
   A, B, C, D : Integer := 0;
   Go    : Boolean := False;  --  @in
   Noise : Integer := 0;  --  @out
   function Set (Target : out Integer) return Boolean is
   begin
      Target := 9;  --  @in
      Noise := Noise + 1;  --  @out
      return True;
   end Set;
   Ignored : Boolean;
   Sum     : Integer;
begin
   A := 1;  --  @in
   B := 2;  --  @in
   C := 3;  --  @in
   D := 4;  --  @in
   Ignored := Go and then Set (A);  --  @in
   Ignored := (if Go then Set (B) else False);  --  @in
   Ignored := (for some I in 1 .. Boolean'Pos (Go) => Set (C));  --  @in
   Ignored := False in Go | Set (D);  --  @in
   Sum := A + B + C + D;  --  @in
   Put_Line (Sum'Image);  --  @at Sum
   Put_Line (Ignored'Image & Noise'Image);
end Lazy_Operands;
