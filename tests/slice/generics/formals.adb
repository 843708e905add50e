--  An `in` actual is copied, an `in out` one is shared, and a default is evaluated there.
with Ada.Text_IO; use Ada.Text_IO;
procedure Formals is
   Usual : Integer := 0;  --  @out
   generic
      Step  : Integer;
      Total : in out Integer;
      Extra : Integer := Usual;  --  @in
      with procedure Note is null;
      with function "*" (Left, Right : Integer) return Integer is <>;
   procedure Advance;
   procedure Advance is
   begin
      Note;
      Total := Total + Step * Extra;  --  @in
   end Advance;
   Amount : Integer := 2;  --  @in
   Sum    : Integer := 1;  --  @in
   Other  : Integer := 0;  --  @out
begin
   Usual := 3;  --  @in
   declare
      procedure Mine is new Advance (Amount, Sum);  --  @in
      procedure Theirs is new Advance (9, Other, 1);  --  @out
   begin
      Amount := 50;  --  @out
      Usual := 60;  --  @out
      Mine;  --  @in
      Theirs;  --  @out
   end;
   Put_Line (Sum'Image);  --  @at Sum
end Formals;
