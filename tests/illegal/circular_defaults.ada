--  Defaults that need themselves.
procedure Circular_Defaults is
   type Node;
   type Link is access Node;
   subtype Same is Node;
   type Node is record
      Next : Link := new Same;
   end record;
   function F (X : Integer := 0) return Integer;
   function F (X : Integer := F) return Integer is (X);
   N : Node;
   Y : Integer := F;
begin
   null;
end Circular_Defaults;
