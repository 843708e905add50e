--  A renaming keeps the index and the pointer that it was elaborated with.
with Ada.Text_IO; use Ada.Text_IO;
procedure Renamings is
   type Cell is access Integer;
   Table : array (1 .. 3) of Integer := (others => 0);
   Where : Integer := 1;  --  @out
   Left  : constant Cell := new Integer'(1);  --  @in
   Right : constant Cell := new Integer'(2);  --  @out
   Now   : Cell;
begin
   Where := 2;  --  @in
   Now := Left;  --  @in
   declare
      Slot : Integer renames Table (Where);  --  @in
      Held : Integer renames Now.all;  --  @in
   begin
      Where := 3;  --  @out
      Now := null;  --  @out
      Slot := Held;  --  @in
   end;
   Put_Line (Table (2)'Image);  --  @at Table
   Put_Line (Right.all'Image & Where'Image);
end Renamings;
