procedure Plant is
   Level : Integer := 0 with Atomic;

   protected Log is
      procedure Add (Item : Integer);
      entry Wait;
   private
      Total : Integer := 0;
   end Log;

   protected body Log is
      procedure Add (Item : Integer) is
      begin
         Total := Total + Item;
      end Add;

      entry Wait when Total > 0 is
      begin
         null;
      end Wait;
   end Log;

   task Pump is
      entry Start;
      entry Stop;
   end Pump;
   task Gauge;

   task body Pump is
   begin
      accept Start;
      Level := 1;
      Log.Add (1);
      Log.Add (2);
      accept Stop;
   end Pump;

   task body Gauge is
   begin
      delay 0.1;
      Log.Add (Level);
   end Gauge;
begin
   Pump.Start;
   Log.Wait;
   Pump.Stop;
end Plant;
