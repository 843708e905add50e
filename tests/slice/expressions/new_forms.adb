--  Declare and raise expressions, the target name, and a filter.
pragma Ada_2022;
with Ada.Text_IO; use Ada.Text_IO;
procedure New_Forms is
   Total : Integer := 1;  --  @in
   Base  : Integer := 2;  --  @in
   Least : Integer := 2;  --  @in
   Limit : Integer := 50;  --  @in
   Idle  : Integer := 0;  --  @out
begin
   Total := @ + (declare Twice : constant Integer := Base * 2; begin Twice + 1);  --  @in
   for I in 1 .. 4 when I > Least loop  --  @in
      Total := @ + I;  --  @in
      Idle := @ + 1;  --  @out
   end loop;
   begin
      Idle := (if Total < Limit then 1 else raise Program_Error);  --  @in
   exception
      when Program_Error =>
         Total := 0;  --  @in
   end;
   Put_Line (Total'Image);  --  @at Total
   Put_Line (Idle'Image);
end New_Forms;
