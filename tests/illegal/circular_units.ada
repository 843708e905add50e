--  Withs, renamings and instances that lead back to themselves.
with B;
package A is
   X : Integer := B.Y;
   type T is new B.T;
end A;

with A;
package B is
   Y : Integer := A.X;
   type T is new A.T;
end B;

with D;
package C renames D;

with C;
package D renames C;

generic
package G is
   procedure Run;
end G;

with G;
generic
package H is
   package Inner is new G;
end H;

with H;
package body G is
   package Again is new H;
   procedure Run is
   begin
      Again.Inner.Run;
   end Run;
end G;

with A, C, G, Circular_Units;
procedure Circular_Units is
   package I is new G;
   package J is new J;
   package K renames K;
   V : Integer renames V;
   E : exception renames E;
   procedure P;
   procedure Q renames P;
   procedure P renames Q;
   N : constant := N + 1;
   subtype S is S;
   W : S := N;
begin
   I.Run;
   P;
   V := A.X + C.Z;
   raise E;
end Circular_Units;
