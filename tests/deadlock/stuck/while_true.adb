--  A loop whose condition is a constant has no exit.
procedure While_True is  --  @possible
   Forever : constant Boolean := True;

   task Spinner;

   task body Spinner is
      type Counter is mod 4;
      Spins : Counter := 0;
   begin
      while Forever loop
         Spins := Spins + 1;
      end loop;
   end Spinner;
begin
   null;
end While_True;  --  @blocked
