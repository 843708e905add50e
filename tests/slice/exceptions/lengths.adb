--  An aggregate or a concatenation may not fit its subtype; a literal of the right length does.
with Ada.Text_IO; use Ada.Text_IO;
procedure Lengths is
   type Index is range 1 .. 3;
   type Row is array (Index range <>) of Integer;
   Count  : Index := 2;  --  @in
   Filler : Integer := 8;  --  @out
   Pair   : Row (1 .. 2) := (0, 0);
   Word   : String (1 .. 2);
   Failed : Boolean := False;  --  @in
begin
   begin
      Word := "ab";  --  @out
      Pair := (Filler, Filler);  --  @out
      Pair := (1 .. Count => 0);  --  @in
      declare
         Longer : constant Row := Pair & Pair;  --  @in
      begin
         null;
      end;
   exception
      when Constraint_Error =>
         Failed := True;  --  @in
   end;
   Put_Line (Failed'Image);  --  @at Failed
end Lengths;
