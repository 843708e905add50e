with Sensors;
with Sensors.Remote;
procedure Incomplete is
   package Queue is new Sensors.Queues (Integer);
   type Probe is new Sensors.Device with record
      Id : Integer;
   end record;
   P : Probe := (Sensors.Device with Id => 1);
   N : Integer := Sensors.Read (P.Port) + 1;
begin
   Queue.Put (N);
   P.Reset (Level => N);
   declare
      use Sensors;
   begin
      Calibrate (N, (Gain => N));
   end;
end Incomplete;
