--  A constraint is evaluated once, and is read by what uses the subtype.
with Ada.Text_IO; use Ada.Text_IO;
procedure Constraints is
   Low   : constant := 2;  --  @in
   Other : constant := 9;  --  @out
   Size  : Integer := 0;  --  @out
   Sum   : Integer := 0;  --  @in
   function First_Of (Text : String) return Integer is (Text'First);  --  @in
begin
   Size := 5;  --  @in
   declare
      subtype Span is Integer range 1 .. Size;  --  @in
      Buffer : String (Low .. 8);
   begin
      Size := Other;  --  @out
      for I in Span loop  --  @in
         Sum := Sum + I;  --  @in
      end loop;
      Sum := Sum + First_Of (Buffer);  --  @in
   end;
   Put_Line (Sum'Image);  --  @at Sum
   Put_Line (Size'Image);
end Constraints;
