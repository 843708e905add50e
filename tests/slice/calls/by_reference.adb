--  One object passed under two names sees the writes made through the other.

with Ada.Text_IO; use Ada.Text_IO;

procedure By_Reference is
   type Box is tagged record
      Size, Mark : Integer := 0;
   end record;

   Global : Box;
   Other  : Box;
   Seen   : Integer := 0;

   procedure Peek (Item : in out Box) is
   begin
      Item.Size := 1;
      Global.Size := 2;  --  @in
      Seen := Item.Size;  --  @in
      Item.Size := 3;  --  @in
      Seen := Seen + Global.Size;  --  @in
      Item.Size := 4;
      Item.Mark := 5;  --  @out
   end Peek;
begin
   Other.Size := 9;  --  @out
   Peek (Global);  --  @in
   Put_Line ("=" & Integer'Image (Seen));  --  @at Seen
end By_Reference;
