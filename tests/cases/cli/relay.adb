procedure Relay is
   task Worker is
      entry Double (Value : in out Integer);
   end Worker;

   task body Worker is
   begin
      select
         accept Double (Value : in out Integer) do
            Value := Value * 2;
         end Double;
      or
         terminate;
      end select;
   end Worker;

   X : Integer := 1;
begin
   if X > 0 then
      Worker.Double (X);
   end if;
   X := X + 1;
end Relay;
