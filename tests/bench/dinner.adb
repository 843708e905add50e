--  Diners round a table, with one chopstick between each two. Unless one of them reaches to the
--  right first, they can all hold one stick and wait for the other. dinner.pml is the same.
procedure Dinner is
   Diners    : constant := 12;
   One_Other : constant Boolean := True;
   type Place is mod Diners;

   task type Stick is
      entry Lift;
      entry Lay_Down;
   end Stick;

   task body Stick is
   begin
      loop
         accept Lift;
         accept Lay_Down;
      end loop;
   end Stick;

   Sticks : array (Place) of Stick;

   task type Diner (Near, Far : Place);

   task body Diner is
   begin
      loop
         Sticks (Near).Lift;
         Sticks (Far).Lift;
         Sticks (Far).Lay_Down;
         Sticks (Near).Lay_Down;
      end loop;
   end Diner;

   Table : array (Place) of access Diner;
begin
   for Left in Place loop
      Table (Left) :=
        (if One_Other and Left = 0 then new Diner (Left + 1, Left) else new Diner (Left, Left + 1));
   end loop;
end Dinner;
