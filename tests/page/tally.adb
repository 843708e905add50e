procedure Tally is
   Count : Integer := 0;
   Last  : Integer := 0;
   Spare : Integer := 0;  --  tdn: ignore race

   procedure Bump is
   begin
      Count := Count + 1;
   end Bump;

   task Worker;
   task body Worker is
   begin
      Bump;
      Last := 1;
      Spare := 1;
   end Worker;
begin
   Count := 5;
   Last := 2;
   Spare := 2;
end Tally;
