--  Declarations stay for what names them, and for what uses them without a name.
with Ada.Finalization;
with Ada.Text_IO; use Ada.Text_IO;
procedure Main is
   Total : Integer := 0;
   Unused : exception;                            --  @out
   type Colour is (Red, Green);                   --  @out
   for Colour use (1, 2);                         --  @out
   type Level is (Low, High);                     --  @in
   for Level use (10, 20);                        --  @in
   Flag : Boolean := False;                       --  @out
   pragma Atomic (Flag);                          --  @out

   procedure Idle;                                --  @out
   pragma Inline (Idle);                          --  @out
   procedure Idle is                              --  @out
   begin
      Flag := True;
   end Idle;

   package Keys is
      type Key is private;
      Zero : constant Key;
      function "=" (Left, Right : Key) return Boolean;  --  @in
      function Spare return Key;                  --  @out
      type Number is range 0 .. 99;
      function Twice (N : Number) return Number;  --  @in
   private
      type Key is record                          --  @in
         Code : Integer := 1;
      end record;
      Zero : constant Key := (Code => 0);         --  @in
   end Keys;

   package body Keys is
      function "=" (Left, Right : Key) return Boolean is (True);
      function Spare return Key is (Zero);        --  @out
      function Twice (N : Number) return Number is (2 * N);
   end Keys;

   type Door is record
      Lock : Keys.Key;
   end record;
   type Count is new Keys.Number;

   package Shapes is
      type Shape is interface;
      function Sides (S : Shape) return Integer is abstract;
      type Square is new Shape with null record;
      overriding function Sides (S : Square) return Integer is (4);  --  @in
      type Guard is new Ada.Finalization.Limited_Controlled with null record;
      overriding procedure Finalize (G : in out Guard);
   end Shapes;

   package body Shapes is
      overriding procedure Finalize (G : in out Guard) is
      begin
         Total := Total + 1000;                   --  @in
      end Finalize;
   end Shapes;

   Front : constant Door := (Lock => Keys.Zero);
   Back : Door;
   Tile : constant Shapes.Square := (null record);
begin
   Idle;                                          --  @out
   declare
      Unnamed : Shapes.Guard;                     --  @in
   begin
      null;
   end;
   Total := Total + Level'Enum_Rep (High) + Integer (Twice (Count'(3))) + Tile'Size * 0;
   Put_Line ("=" & Integer'Image (Total) & Boolean'Image (Front = Back));  --  @at
end Main;
