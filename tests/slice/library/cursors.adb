--  Cursors, references and callbacks reach their own container, through the formal "<".
with Ada.Containers.Ordered_Maps;
with Ada.Text_IO; use Ada.Text_IO;
procedure Cursors is
   Sign : Integer := 1;  --  @in
   function Before (Left, Right : Integer) return Boolean is
     (Left * Sign < Right * Sign);  --  @in
   package Maps is new Ada.Containers.Ordered_Maps (Integer, Integer, Before);
   Bonus : Integer := 4;  --  @in
   Sum   : Integer := 0;  --  @in
   procedure Raise_It (Key : Integer; Element : in out Integer) is
   begin
      Element := Element + Bonus;  --  @in
   end Raise_It;
   procedure Add (Position : Maps.Cursor) is
   begin
      Sum := Sum + Maps.Element (Position);  --  @in
   end Add;
   Used, Spare : Maps.Map;
   Position    : Maps.Cursor;
begin
   Used.Insert (1, 10);  --  @in
   Spare.Insert (1, 20);  --  @out
   Position := Used.First;  --  @in
   Used.Update_Element (Position, Raise_It'Access);  --  @in
   Used.Reference (1) := 30;  --  @in
   for Each in Used.Iterate loop  --  @in
      Used (Each) := Used (Each) + 1;  --  @in
   end loop;
   for Each of Used loop
      Each := Each * 2;  --  @in
   end loop;
   Used.Iterate (Add'Access);  --  @in
   Used.Insert (2, 40);
   Put_Line (Sum'Image);  --  @at Sum
end Cursors;
