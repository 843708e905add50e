--  Drawing a random number changes its generator, though that is an `in` parameter.
with Ada.Numerics.Float_Random; use Ada.Numerics.Float_Random;
with Ada.Text_IO; use Ada.Text_IO;
procedure Generators is
   Used, Spare     : Generator;
   Seed            : Integer := 3;  --  @in
   Skipped, Answer : Float;
begin
   Reset (Used, Seed);  --  @in
   Reset (Spare, 4);  --  @out
   Skipped := Random (Used);  --  @in
   Skipped := Random (Spare);  --  @out
   Answer := Random (Used);  --  @in
   Put_Line (Answer'Image);  --  @at Answer
   Put_Line (Skipped'Image);
end Generators;
