--  Assigning a view leaves the extension; the tag decides which body runs.
with Ada.Text_IO; use Ada.Text_IO;
procedure Tagged_Views is
   package Shapes is
      type Shape is tagged record
         Side : Integer := 0;
      end record;
      function Size (Item : Shape) return Integer is (Item.Side);
      type Prism is new Shape with record
         Height : Integer := 0;
      end record;
      overriding function Size (Item : Prism) return Integer is
        (Item.Height);  --  @in
   end Shapes;
   use Shapes;
   procedure Reset (Item : in out Shape) is
   begin
      Item := (Side => 1);
   end Reset;
   Tall  : Boolean := True;  --  @in
   Tower : aliased Prism;
   Tile  : aliased Shape;
   Which : access Shape'Class := Tile'Access;
   Found : Integer;
begin
   Tower.Height := 9;  --  @in
   Reset (Shape (Tower));
   Shape (Tower) := Tile;
   if Tall then  --  @in
      Which := Tower'Access;  --  @in
   end if;
   Found := Which.Size;  --  @in
   Put_Line (Found'Image);  --  @at Found
end Tagged_Views;
