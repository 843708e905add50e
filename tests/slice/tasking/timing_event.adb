--  The handler of a timing event runs though nothing calls it.
with Ada.Real_Time; use Ada.Real_Time;
with Ada.Real_Time.Timing_Events; use Ada.Real_Time.Timing_Events;
with Ada.Text_IO; use Ada.Text_IO;
procedure Timing_Event is
   Alarm : Ada.Real_Time.Timing_Events.Timing_Event;
   protected Bell is
      procedure Ring (Event : in out Ada.Real_Time.Timing_Events.Timing_Event);
      entry Wait (Heard : out Integer);
   private
      Rings, Echoes : Integer := 0;
   end Bell;
   protected body Bell is
      procedure Ring (Event : in out Ada.Real_Time.Timing_Events.Timing_Event) is
      begin
         Rings := Rings + 1;  --  @in
         Echoes := Echoes + 1;  --  @out
      end Ring;
      entry Wait (Heard : out Integer) when Rings > 0 is  --  @in
      begin
         Heard := Rings;  --  @in
      end Wait;
   end Bell;
   Answer : Integer;
begin
   Set_Handler (Alarm, Milliseconds (10), Bell.Ring'Unrestricted_Access);  --  @in
   Bell.Wait (Answer);  --  @in
   Put_Line (Answer'Image);  --  @at Answer
end Timing_Event;
