--  Components keep apart through copies, results, aggregates and entry parameters.

with Ada.Text_IO; use Ada.Text_IO;

procedure Copied_Parts is
   type Pair is record
      Left, Right : Integer;
   end record;

   task Mirror is
      entry Swap (Item : in out Pair);
   end Mirror;

   task body Mirror is
   begin
      null;
      accept Swap (Item : in out Pair) do
         Item := (Left => Item.Right, Right => Item.Left);  --  @in
      end Swap;
   end Mirror;

   function Same (Item : Pair) return Pair is (Item);

   A, B, C : Pair;
begin
   A.Left := 1;  --  @out
   A.Right := 2;  --  @in
   B := A;  --  @in
   C := Same (B);  --  @in
   Mirror.Swap (C);  --  @in
   Put_Line ("=" & Integer'Image (C.Left));  --  @at C.Left
end Copied_Parts;
