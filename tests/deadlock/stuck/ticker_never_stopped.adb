--  No wait of the task lasts, but it keeps its master from ending.
procedure Ticker_Never_Stopped is
   task Ticker is
      entry Stop;
   end Ticker;

   task body Ticker is
   begin
      loop
         select
            accept Stop;
            exit;
         or
            delay 0.01;
         end select;
      end loop;
   end Ticker;
begin
   null;
end Ticker_Never_Stopped;  --  @blocked
