--  Procedures, and constructs of the wrong kind, where a value is needed.
procedure No_Values is
   procedure Q is null;
   task type Worker;
   type Pair is record
      A, B : Integer;
   end record;
   procedure Unchecked_Deallocation with Import, Convention => Intrinsic;
   W : Worker := Q;
   R : Pair := [for I in 1 .. 2 => I];
   B : Boolean := Q in Q | Q;
begin
   B := Pair'(for I in 1 .. 2 => I)'Enabled;
   Unchecked_Deallocation;
end No_Values;
