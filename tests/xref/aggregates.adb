--  Which component each value of an aggregate goes to (RM 4.3), shown by overloaded literals.
procedure Aggregates is
   type Light is (Red, Green);
   type Paint is (Green, Red);
   type Form is (Lamp, Tin);
   type Thing (Kind : Form := Lamp) is record
      Count : Integer := 0;
      case Kind is
         when Lamp => Shows : Light;
         when Tin  => Holds : Paint;
      end case;
   end record;
   type Base is tagged record
      A : Light;
   end record;
   type More is new Base with record
      B : Paint;
   end record;
   type Grid is array (Light, Paint) of Light;
   type Squares is array (1 .. 3) of Integer;

   T : Thing := (Lamp, 1, Red);
   M : More := (Red, Red);
   G : constant Grid := (Red => (Red => Red, Green => Green), Green => (others => Red));
   Q : constant Squares := (for I in 1 .. 3 => I * I);
begin
   T := (Tin, 1, Red);
   T := (Kind => Tin, Count => <>, others => Green);
   T := (T with delta Count => Q (1));
   M := (Base with B => Green);
   M := (Base'(A => G (Red, Red)) with Green);
end Aggregates;
