with Ada.Command_Line; use Ada.Command_Line;
procedure Settings is
   type Speed is (Slow, Fast, Idle);
   subtype Even is Integer with Dynamic_Predicate => Even mod 2 = 0;
   type Pair is record
      Left, Right : Integer;
   end record;
   Mode    : Speed range Slow .. Fast := Speed'Value (Argument (1));
   Workers : Positive range 1 .. 8 := Positive'Value (Argument (2));
   Width   : Even := 2;
   Letter  : Character range 'a' .. 'z' := 'a';
   Share   : Float range 0.0 .. 1.0 := 0.5;
   Code    : String (1 .. 3) := "abc";
   Both    : Pair := (1, 2);

   procedure Work (Load : Integer) is
      Count : Integer := Load;
   begin
      null;
   end Work;
begin
   declare
      Count : Integer := 1;
   begin
      Work (Count);
   end;
   declare
      Count : Integer := 2;
   begin
      Work (Count);
   end;
end Settings;
