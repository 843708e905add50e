--  A generic that nothing instantiates is analysed as it stands.
package body Template is
   Held  : Item;
   Count : Natural := 0;  --  @out
   procedure Add (Value : Item) is
   begin
      Held := Merge (Held, Value);  --  @in
      Count := Count + 1;  --  @out
   end Add;
   procedure Get (Value : out Item) is
   begin
      Value := Held;  --  @at Held
   end Get;
end Template;
