--  Overloading by parameter, result, name and default (RM 8.6).
procedure Overloading is
   type Light is (Red, Amber, Green);
   type Paint is (Red, Blue);
   type Point is record
      X, Y : Integer;
   end record;
   type Row is array (Positive range <>) of Integer;
   type Link is access Point;
   type Action is access procedure (P : Paint);

   procedure Put (L : Light) is null;
   procedure Put (P : Paint) is null;
   procedure Put (N : Integer; Width : Natural := 0) is null;
   procedure Put (F : Float) is null;
   procedure Put (S : String) is null;
   procedure Put (C : Character) is null;
   procedure Put (L : Link) is null;
   procedure Show (P : Point) is null;
   procedure Show (B : Boolean) is null;

   function Make return Integer is (1);
   function Make return Point is (X => 1, Y => 2);
   function Make return Row is (1 => 1);
   function Make (B : Boolean) return Float is (1.0);

   procedure Write (P : Paint) renames Put;
   Act : constant Action := Put'Access;
   N   : Integer := Make;
begin
   Put (Amber);
   Put (Blue);
   Put (Paint'(Red));
   Put (L => Red);
   Put (1);
   Put (Width => 2, N => Make);
   Put (1.5);
   Put ("text" & 'c');
   Put ('c');
   Put (null);
   Put (new Point'(Make));
   Put (Make (True));
   Put (if N > 0 then Red else Blue);
   Put (case N is when 1 => Red, when others => Amber);
   Show ((1, 2));
   Show (N in 1 .. 3 | 7);
   N := Make.X + Make (1);
   Act (P => Red);
   Act.all (Red);
   Write (Red);
end Overloading;
