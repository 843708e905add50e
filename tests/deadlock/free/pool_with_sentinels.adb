--  Workers take jobs from a ring buffer until each has had a record that tells it to stop.
procedure Pool_With_Sentinels is
   type Job is record
      Is_Last : Boolean;
      Weight  : Float;
   end record;
   type Index is mod 4;
   type Ring is array (Index) of Job;

   protected Queue is
      entry Put (Item : Job);
      entry Get (Item : out Job);
   private
      Items      : Ring;
      Head, Tail : Index := 0;
      Count      : Natural := 0;
   end Queue;

   protected body Queue is
      entry Put (Item : Job) when Count < Ring'Length is
      begin
         Items (Tail) := Item;
         Tail := Tail + 1;
         Count := Count + 1;
      end Put;

      entry Get (Item : out Job) when Count > 0 is
      begin
         Item := Items (Head);
         Head := Head + 1;
         Count := Count - 1;
      end Get;
   end Queue;

   task type Worker;

   task body Worker is
      Item : Job;
      Done : Natural := 0;
   begin
      loop
         Queue.Get (Item);
         exit when Item.Is_Last;
         Done := Done + 1;
      end loop;
   end Worker;

   Workers : array (1 .. 3) of Worker;
begin
   for Number in 1 .. 6 loop
      Queue.Put ((Is_Last => False, Weight => Float (Number)));
   end loop;
   for Each in Workers'Range loop
      Queue.Put ((Is_Last => True, Weight => 0.0));
   end loop;
end Pool_With_Sentinels;
