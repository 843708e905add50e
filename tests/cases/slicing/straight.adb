procedure Straight is
   A, B : Integer;
begin
   A := 1;
   B := A;
end Straight;
