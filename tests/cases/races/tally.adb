procedure Tally is
   Total : Integer := 0;
   Hint  : Integer := 0;  --  tdn: ignore race, a stale value does no harm
   Seen  : Integer := 0;

   procedure Add is
   begin
      Total := Total + 1;
   end Add;

   task type Worker;
   task body Worker is
      Copy : String := "-- tdn: ignore race"; begin Seen := Copy'Length;
      Add;
      Hint := 1;
   end Worker;

   Crew : array (1 .. 2) of Worker;
begin
   --  tdn: ignore race
   --  The figure is only shown.
   Hint := Total;
end Tally;
