--  Dining philosophers. Each takes the lower-numbered of two forks first,
--  so they cannot all hold one and wait for another.

with Ada.Text_IO; use Ada.Text_IO;

procedure Philosophers is
   type Seat is range 1 .. 3;

   task type Fork is
      entry Take;
      entry Drop;
   end Fork;

   Forks : array (Seat) of Fork;

   task type Philosopher (First, Second : Seat);

   task body Fork is
   begin
      loop
         select
            accept Take;
            accept Drop;
         or
            terminate;
         end select;
      end loop;
   end Fork;

   task body Philosopher is
      Meals : Natural := 0;
   begin
      while Meals < 2 loop
         Forks (First).Take;
         Forks (Second).Take;
         Meals := Meals + 1;
         Forks (Second).Drop;
         Forks (First).Drop;
      end loop;
      Put_Line ("ate" & Meals'Image);
   end Philosopher;

   Plato   : Philosopher (1, 2);
   Hypatia : Philosopher (2, 3);
   Kant    : Philosopher (1, 3);
begin
   null;
end Philosophers;
