--  Two lists built by different allocators keep apart, as do the components of a node.

with Ada.Text_IO; use Ada.Text_IO;

procedure Linked_List is
   type Node;
   type Link is access Node;
   type Node is record
      Value, Visits : Integer;
      Next          : Link;
   end record;

   function Sum (List : Link) return Integer is
      Total : Integer := 0;
      Here  : Link := List;
   begin
      while Here /= null loop
         Total := Total + Here.Value;  --  @in
         Here.Visits := Here.Visits + 1;  --  @out
         Here := Here.Next;  --  @in
      end loop;
      return Total;
   end Sum;

   Odd, Even : Link;
   Seed, Noise, Result : Integer := 0;
begin
   Seed := 1;  --  @in
   Noise := 2;  --  @out
   for N in 1 .. 3 loop
      Odd := new Node'(Seed, Noise, Odd);  --  @in
      Even := new Node'(Noise, 0, Even);  --  @out
   end loop;
   Even.Value := 8;  --  @out
   Result := Sum (Odd);
   Put_Line ("=" & Integer'Image (Result));  --  @at Result
end Linked_List;
