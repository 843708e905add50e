generic
   type Item is private;
   with function Merge (Left, Right : Item) return Item;
package Template is
   procedure Add (Value : Item);
   procedure Get (Value : out Item);
end Template;
