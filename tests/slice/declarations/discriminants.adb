--  Discriminants bound components, feed defaults and choose variants.
with Ada.Text_IO; use Ada.Text_IO;
procedure Discriminants is
   Extra : Integer := 0;  --  @out
   type Text (Length : Natural; Tint : Integer) is record
      Data  : String (1 .. Length);
      Room  : Integer := Length + Extra;  --  @in
      Shade : Integer := Tint;  --  @out
   end record;
   type Short (Most : Natural) is new Text (Length => Most, Tint => 0);
   Wanted : Natural := 3;  --  @in
   Colour : Integer := 7;  --  @out
   More   : Natural := 5;  --  @in
   Answer : Integer;
begin
   Extra := 10;  --  @in
   declare
      Line : Text (Wanted, Colour);  --  @in
      Word : Short (More);  --  @in
   begin
      Extra := 0;  --  @out
      Answer := Line.Data'Last + Word.Room;  --  @in
   end;
   Put_Line (Answer'Image);  --  @at Answer
end Discriminants;
