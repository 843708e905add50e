--  User-defined indexing, references and iterators (RM 4.1.5, 4.1.6, 5.5.2).
with Ada.Containers.Ordered_Maps;
with Ada.Containers.Vectors;
procedure Containers is
   type Point is record
      X, Y : Integer;
   end record;
   package Vectors is new Ada.Containers.Vectors (Positive, Point);
   package Maps is new Ada.Containers.Ordered_Maps (Character, Vectors.Vector, "<", Vectors."=");
   type Handle (Target : access Point) is null record with Implicit_Dereference => Target;

   V : Vectors.Vector;
   M : Maps.Map;
   P : aliased Point := (1, 2);
   H : Handle (P'Access);
begin
   V.Append (P);
   V (1).X := V.Last_Element.Y;
   M ('a') (1).Y := H.X;
   for E of V loop
      E.X := E.Y;
   end loop;
   for C in M.Iterate loop
      M (C).Clear;
      exit when Maps.Key (C) = 'z';
   end loop;
   if (for some E of V => E.X > 0) then
      P := H;
   end if;
end Containers;
