procedure Roles is
   type Pair is record
      A, B : Integer;
   end record;
   procedure Get (N : out Integer) is null;
   P : Pair;
begin
   Get (N => P.A);
   P.B := P.A;
end Roles;
