procedure Mistaken is
   type Point is record
      X : Integer;
   end record;
   procedure Move (P : Point) is null;
   P : Point;
begin
   Mvoe (P);
   Move (P, P);
   P.Y := 1;
end Mistaken;
