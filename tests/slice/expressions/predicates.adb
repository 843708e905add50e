--  A membership test evaluates the predicate of its subtype.
with Ada.Text_IO; use Ada.Text_IO;
procedure Predicates is
   Divisor : Integer := 1;  --  @out
   subtype Multiple is Integer
     with Dynamic_Predicate => Multiple mod Divisor = 0;  --  @in
   Number : Integer := 12;  --  @in
   Answer : Boolean;
begin
   Divisor := 5;  --  @in
   Answer := Number in Multiple;  --  @in
   Divisor := 7;  --  @out
   Put_Line (Answer'Image);  --  @at Answer
end Predicates;
