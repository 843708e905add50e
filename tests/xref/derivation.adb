--  Inherited and overriding operations, private views, interfaces and prefixed calls (RM 3.4,
--  3.9, 4.1.3, 7.3).
procedure Derivation is
   package Shapes is
      type Printable is interface;
      procedure Print (Self : Printable) is abstract;

      type Shape (Sides : Natural) is tagged private;
      function Size (Self : Shape) return Integer;
      procedure Grow (Self : in out Shape; By : Integer := 1);
      procedure Reset (Self : in out Shape'Class);
      Unit : constant Shape;

      type Mode is (Off, On);
      function Flip (M : Mode) return Mode is (On);

      type Cell;
      type Cell_Access is access Cell;
      type Cell is record
         Next : Cell_Access;
      end record;
   private
      type Shape (Sides : Natural) is tagged record
         Size : Integer := Sides;
      end record;
      Unit : constant Shape := (Sides => 1, Size => 1);
   end Shapes;

   package body Shapes is
      function Size (Self : Shape) return Integer is (Self.Size);
      procedure Grow (Self : in out Shape; By : Integer := 1) is
      begin
         Self.Size := Self.Size + By;
      end Grow;
      procedure Reset (Self : in out Shape'Class) is null;
   end Shapes;

   package Squares is
      type Square is new Shapes.Shape (4) and Shapes.Printable with record
         Filled : Boolean;
      end record;
      overriding procedure Print (Self : Square) is null;
      overriding procedure Grow (Self : in out Square; Step : Integer := 2) is null;
   end Squares;

   type Switch is new Shapes.Mode;
   S : aliased Squares.Square := (Shapes.Unit with Filled => True);
   P : constant access Squares.Square := S'Access;
   W : Switch := Flip (Off);
   L : constant Shapes.Cell_Access := new Shapes.Cell;
   N : Integer := S.Size + S.Sides;
begin
   S.Grow (Step => 1);
   P.Reset;
   P.Print;
   Squares.Grow (S);
   N := Squares.Size (S);
   Shapes.Shape'Class (S).Grow (By => N);
   Shapes.Printable'Class (S).Print;
   L.Next.Next := L.all.Next;
   W := On;
end Derivation;
