--  A for loop over a user's iterator need not end.
with Ada.Iterator_Interfaces;

procedure Endless_Iterator is
   package Ticks is
      function Has_Element (Position : Natural) return Boolean is (True);
      package Iterators is new Ada.Iterator_Interfaces (Natural, Has_Element);

      type Forever is new Iterators.Forward_Iterator with null record;
      overriding function First (Object : Forever) return Natural is (0);
      overriding function Next (Object : Forever; Position : Natural) return Natural is (0);
   end Ticks;

   task Clock;

   task body Clock is
      All_Ticks : Ticks.Forever;
   begin
      for Tick in All_Ticks loop
         delay 0.01;
      end loop;
   end Clock;
begin
   null;
end Endless_Iterator;
