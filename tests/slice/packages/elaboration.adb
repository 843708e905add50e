--  A package's statements run where its body is, and a deferred constant is one object.
with Ada.Text_IO; use Ada.Text_IO;
procedure Elaboration is
   Seed : Integer := 3;  --  @in
   package Store is
      Limit : constant Integer;
      Level : Integer := 0;  --  @out
      Waste : Integer := 0;  --  @out
   private
      Limit : constant Integer := Seed * 2;  --  @in
   end Store;
   package body Store is
   begin
      Level := Limit + 1;  --  @in
      Waste := Level;  --  @out
   end Store;
   Answer : constant Integer := Store.Level;  --  @in
begin
   Seed := 0;  --  @out
   Put_Line (Answer'Image);  --  @at Answer
end Elaboration;
