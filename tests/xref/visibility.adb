--  Hiding, expanded names, use clauses, renamings and statement names (RM 8).
with Ada.Text_IO;
procedure Visibility is
   X : Integer := 1;

   package Outer is
      X : Integer := 2;
      Y : Integer := 3;
      type Level is range 0 .. 9;
      type Colour is (Red, Green);
      function Next (C : Colour) return Colour is (Green);
      Broken : exception;
      package Inner is
         Z : Integer := Outer.X + Visibility.X;
      end Inner;
   end Outer;

   package Alias renames Outer.Inner;
   package IO renames Ada.Text_IO;
   Failed : exception renames Outer.Broken;
   Same   : Integer renames Outer.Y;

   procedure Shadow (X : Integer) is
      Y : constant Integer := X;
   begin
      Named :
      declare
         X : constant Integer := Shadow.X + Y;
      begin
         Same := Named.X + Visibility.X;
      end Named;
   end Shadow;
begin
   declare
      use Outer;
   begin
      --  The X that is directly visible hides the one that is only use-visible.
      X := Y + Alias.Z;
   end;
   declare
      use all type Outer.Colour;
      C : Outer.Colour := Next (Red);
   begin
      C := Next (C);
   end;
   Rows :
   for X in 1 .. 3 loop
      exit Rows when Rows.X = Visibility.X;
      goto Visibility.Done;
      Shadow (X);
      <<Done>>
   end loop Rows;
   IO.New_Line;
exception
   when Failed =>
      null;
end Visibility;
