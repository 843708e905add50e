--  The program of relay.trace, which has format version 1. Neither file may ever change.
procedure Relay is
   task Box is
      entry Put (Item : Integer);
      entry Get (Place : Integer; Item : out Integer);
   end Box;
   task body Box is
      Slots : array (1 .. 2) of Integer;
   begin
      for Place in Slots'Range loop
         accept Put (Item : Integer) do
            Slots (Place) := Item;  --  @in
         end Put;
      end loop;
      accept Get (Place : Integer; Item : out Integer) do
         Item := Slots (Place);  --  @in
      end Get;
   end Box;
   Value, Shown : Integer;
begin
   Value := 1;  --  @out-from dynamic
   Box.Put (Value);
   Value := 2;  --  @in
   Box.Put (Value);  --  @in
   Shown := 0;  --  @out-from d3
   if Value = 2 then
      Box.Get (Value, Shown);  --  @in
   elsif Value = 3 then
      Shown := 3;  --  @out-from statement-mark
   elsif Value = 4 then
      Box.Put (4);  --  @out-from call-mark
   end if;
   Value := Shown;  --  @at Shown
end Relay;
