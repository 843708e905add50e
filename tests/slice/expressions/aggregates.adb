--  Aggregates keep their parts apart, take defaults, and repeat their calls.
pragma Ada_2022;
with Ada.Text_IO; use Ada.Text_IO;
procedure Aggregates is
   Usual  : Integer := 5;  --  @in
   Ticket : Integer := 0;  --  @in
   type Pair is record
      Left  : Integer := Usual;  --  @in
      Right : Integer := 0;  --  @out
   end record;
   type Row is array (1 .. 3) of Integer;
   function Next return Integer is
   begin
      Ticket := Ticket + 1;  --  @in
      return Ticket;  --  @in
   end Next;
   Kept    : Integer := 1;  --  @in
   Dropped : Integer := 2;  --  @out
   Scale   : Integer := 3;  --  @in
   Boxed   : constant Pair := (Left => <>, Right => Dropped);
   Changed : constant Pair := (Boxed with delta Right => Kept);  --  @in
   Placed  : constant Row := (Dropped, Kept, Dropped);  --  @in
   Counted : constant Row := (others => Next);  --  @in
   Scaled  : constant Row := (for I in Row'Range => I * Scale);  --  @in
   Sum     : constant Integer :=  --  @in
     Changed.Left + Changed.Right + Placed (2) + Counted (3) + Scaled (1);
begin
   Put_Line (Sum'Image);  --  @at Sum
end Aggregates;
