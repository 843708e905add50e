--  Users' operators against the predefined ones (RM 4.5, 6.6). Each call of Tell names the
--  overloading that the operator's result selects.
procedure Operators is
   package Units is
      type Metres is range -100 .. 100;
      type Area is range 0 .. 10_000;
      function "*" (Left, Right : Metres) return Area is (Area (Left) * Area (Right));
      function "*" (Left, Right : Metres) return Metres is abstract;
   end Units;
   use type Units.Metres;
   type Money is delta 0.01 digits 10;
   type Bits is array (1 .. 2) of Boolean;
   type Words is array (Positive range <>) of String (1 .. 2);

   procedure Tell (A : Units.Area) is null;
   procedure Tell (M : Units.Metres) is null;
   procedure Tell (M : Money) is null;
   procedure Tell (B : Boolean) is null;
   procedure Tell (B : Bits) is null;
   procedure Tell (F : Float) is null;
   procedure Count (W : Words) is null;
   function Sum (Left, Right : Units.Metres) return Units.Metres renames "+";

   M : constant Units.Metres := 3;
   C : constant Money := 1.0;
   B : constant Bits := (True, False);
   S : constant String (1 .. 2) := "ab";
begin
   Tell (M * M);
   Tell (M + (-1));
   Tell (Units."*" (Right => M, Left => 2));
   Tell (Units."-" (M));
   Tell (Sum (M, M));
   Tell (2 * C);
   Tell (M < 1 and then not (S = "ab"));
   Tell (B xor not B);
   Tell (Float'(2.0) ** 3);
   Count (S & S);
end Operators;
