procedure Reviewed is
   Stop : Boolean := False;
   task Poller;
   task body Poller is
   begin
      while not Stop loop
         delay 0.1;
      end loop;
   end Poller;
begin
   Stop := True;  --  TDN: Ignore Race
end Reviewed;
