--  A write through an access value that can designate only one object hides earlier ones.

with Ada.Text_IO; use Ada.Text_IO;

procedure Heap_Kill is
   type Cell is access all Integer;
   Local : aliased Integer := 0;
   Near  : constant Cell := Local'Access;
   Far   : constant Cell := new Integer'(0);
begin
   Local := 1;  --  @out
   Near.all := 2;  --  @in
   Far.all := 3;  --  @out
   Far.all := 4;  --  @in
   Local := Local + Far.all;  --  @in
   Put_Line ("=" & Integer'Image (Local));  --  @at Local
end Heap_Kill;
