with B;
package A is
   type T is new T;
   N : constant := N;
   package Self renames Self; package Odd renames True; B : Boolean := Odd;
   generic
   package G is
      package Again is new G;
   end G;
   package I is new G;
end A;

with A;
package B is
end B;
