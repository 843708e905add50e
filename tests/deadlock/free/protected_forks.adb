--  Diners take protected forks, the lower number first.
procedure Protected_Forks is
   protected type Lock is
      entry Seize;
      procedure Release;
   private
      Busy : Boolean := False;
   end Lock;

   protected body Lock is
      entry Seize when not Busy is
      begin
         Busy := True;
      end Seize;

      procedure Release is
      begin
         Busy := False;
      end Release;
   end Lock;

   type Seat is mod 4;
   Forks : array (Seat) of Lock;

   task type Diner is
      entry Sit (Place : Seat);
   end Diner;

   task body Diner is
      Low, High : Seat;
   begin
      accept Sit (Place : Seat) do
         Low := Seat'Min (Place, Place + 1);
         High := Seat'Max (Place, Place + 1);
      end Sit;
      for Meal in 1 .. 3 loop
         Forks (Low).Seize;
         Forks (High).Seize;
         Forks (High).Release;
         Forks (Low).Release;
      end loop;
   end Diner;

   Diners : array (Seat) of Diner;
begin
   for Place in Seat loop
      Diners (Place).Sit (Place);
   end loop;
end Protected_Forks;
