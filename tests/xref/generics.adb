--  Every kind of generic formal, and names reached through instances (RM 12).
with Ada.Unchecked_Conversion;
procedure Generics is
   package Roots is
      type Root is tagged null record;
      procedure Run (Self : Root) is null;
   end Roots;

   generic
      type Item is private;
      type Index is (<>);
      type List is array (Index range <>) of Item;
      Zero  : Item;
      Total : in out Integer;
      with function "+" (Left, Right : Item) return Item is <>;
      with procedure Trace (X : Item) is null;
   package Sums is
      function Sum (L : List) return Item;
      Last : Item := Zero;
   end Sums;

   package body Sums is
      function Sum (L : List) return Item is
      begin
         for X of L loop
            Sums.Last := Last + X;
            Trace (X);
         end loop;
         Total := Total + 1;
         return Last;
      end Sum;
   end Sums;

   generic
      with package S is new Sums (<>);
      type Runner is new Roots.Root with private;
   procedure Use_Sums (L : S.List; R : Runner);

   procedure Use_Sums (L : S.List; R : Runner) is
      X : constant S.Item := S.Sum (L);
   begin
      S.Trace (X);
      Run (R);
      R.Run;
   end Use_Sums;

   type Numbers is array (Positive range <>) of Float;
   Calls : Integer := 0;
   procedure Log (X : Float) is null;
   procedure Log (X : Integer) is null;

   package Floats is new Sums (Float, Positive, Numbers, 0.0, Total => Calls, Trace => Log);
   procedure Go is new Use_Sums (S => Floats, Runner => Roots.Root);
   function Bits is new Ada.Unchecked_Conversion (Source => Float, Target => Integer);
begin
   Log (Floats.Sum (L => (1.0, 2.0)));
   Log (Bits (Floats.Last));
   Go ((1 => 1.0), R => (null record));
end Generics;
