procedure Reviewed is
   task Motor is
      entry Stop;
   end Motor;

   task body Motor is
   begin
      --  tdn: ignore deadlock, it is meant to wait until the power goes
      accept Stop;
   end Motor;
begin
   null;
end Reviewed;
