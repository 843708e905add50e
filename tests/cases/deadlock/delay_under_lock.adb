procedure Delay_Under_Lock is
   protected Valve is
      procedure Turn;
   end Valve;

   protected body Valve is
      procedure Turn is
      begin
         delay 0.1;
      end Turn;
   end Valve;
begin
   Valve.Turn;
end Delay_Under_Lock;
