--  What a clock shows depends on the delays before it.
with Ada.Calendar; use Ada.Calendar;
with Ada.Text_IO; use Ada.Text_IO;
procedure Clock_Reading is
   Start : constant Time := Clock;
   Pause : Duration := 0.0;
   Late : Boolean;
begin
   Pause := 0.02;                                 --  @in
   delay Pause;                                   --  @in
   Late := Clock - Start >= 0.01;                 --  @in
   delay 0.0;                                     --  @out
   Put_Line ("=" & Boolean'Image (Late));         --  @at Late
end Clock_Reading;
