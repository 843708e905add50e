--  A protected family, a barrier that calls a function, and flags in an array.
procedure Family_In_Turn is
   type Seat is range 1 .. 4;
   type Flags is array (Seat) of Boolean;

   protected Turns is
      entry Wait (Seat);
   private
      Done : Flags := (others => False);
   end Turns;

   protected body Turns is
      function Is_Next (Place : Seat) return Boolean is
        (Place = 1 or else Done (Place - 1));

      entry Wait (for Place in Seat) when Is_Next (Place) is
      begin
         Done (Place) := True;
      end Wait;
   end Turns;

   Last : Seat'Base := 0;

   function Next return Seat is
   begin
      Last := Last + 1;
      return Last;
   end Next;

   task type Guest (Place : Seat := Next);

   task body Guest is
   begin
      Turns.Wait (Place);
   end Guest;

   Guests : array (Seat) of Guest;
begin
   null;
end Family_In_Turn;
