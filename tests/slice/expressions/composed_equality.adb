--  The equality of a record calls that of its components.
with Ada.Text_IO; use Ada.Text_IO;
procedure Composed_Equality is
   Slack : Integer := 0;  --  @out
   package Measures is
      type Measure is record
         Value : Integer;
      end record;
      function "=" (Left, Right : Measure) return Boolean;
   end Measures;
   package body Measures is
      function "=" (Left, Right : Measure) return Boolean is
      begin
         return abs (Left.Value - Right.Value) <= Slack;  --  @in
      end "=";
   end Measures;
   type Box is record
      Width : Measures.Measure;
   end record;
   Small : constant Box := (Width => (Value => 1));  --  @in
   Large : constant Box := (Width => (Value => 3));  --  @in
   Same  : Boolean;
begin
   Slack := 2;  --  @in
   Same := Small = Large;  --  @in
   Slack := 9;  --  @out
   Put_Line (Same'Image);  --  @at Same
end Composed_Equality;
