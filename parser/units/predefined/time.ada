package Ada.Calendar is
   type Time is private;
   subtype Year_Number is Integer range 1901 .. 2399;
   subtype Month_Number is Integer range 1 .. 12;
   subtype Day_Number is Integer range 1 .. 31;
   subtype Day_Duration is Duration range 0.0 .. 86_400.0;
   Time_Error : exception;
   function Clock return Time;
   function Year (Date : Time) return Year_Number;
   function Month (Date : Time) return Month_Number;
   function Day (Date : Time) return Day_Number;
   function Seconds (Date : Time) return Day_Duration;
   procedure Split
     (Date : Time; Year : out Year_Number; Month : out Month_Number; Day : out Day_Number;
      Seconds : out Day_Duration);
   function Time_Of
     (Year : Year_Number; Month : Month_Number; Day : Day_Number; Seconds : Day_Duration := 0.0)
      return Time;
   function "+" (Left : Time; Right : Duration) return Time;
   function "+" (Left : Duration; Right : Time) return Time;
   function "-" (Left : Time; Right : Duration) return Time;
   function "-" (Left, Right : Time) return Duration;
   function "<" (Left, Right : Time) return Boolean;
   function "<=" (Left, Right : Time) return Boolean;
   function ">" (Left, Right : Time) return Boolean;
   function ">=" (Left, Right : Time) return Boolean;
private
   type Time is new Duration;
end Ada.Calendar;

package Ada.Calendar.Time_Zones is
   type Time_Offset is range -28 * 60 .. 28 * 60;
   Unknown_Zone_Error : exception;
   function UTC_Time_Offset (Date : Time := Clock) return Time_Offset;
end Ada.Calendar.Time_Zones;

with Ada.Calendar.Time_Zones;
package Ada.Calendar.Formatting is
   type Day_Name is (Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday);
   subtype Hour_Number is Natural range 0 .. 23;
   subtype Minute_Number is Natural range 0 .. 59;
   subtype Second_Number is Natural range 0 .. 59;
   subtype Second_Duration is Day_Duration range 0.0 .. 1.0;
   function Day_Of_Week (Date : Time) return Day_Name;
   function Year (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Year_Number;
   function Month (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Month_Number;
   function Day (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Day_Number;
   function Hour (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Hour_Number;
   function Minute (Date : Time; Time_Zone : Time_Zones.Time_Offset := 0) return Minute_Number;
   function Second (Date : Time) return Second_Number;
   function Sub_Second (Date : Time) return Second_Duration;
   function Seconds_Of
     (Hour : Hour_Number; Minute : Minute_Number; Second : Second_Number := 0;
      Sub_Second : Second_Duration := 0.0) return Day_Duration;
   procedure Split
     (Seconds : Day_Duration; Hour : out Hour_Number; Minute : out Minute_Number;
      Second : out Second_Number; Sub_Second : out Second_Duration);
   function Time_Of
     (Year : Year_Number; Month : Month_Number; Day : Day_Number; Hour : Hour_Number;
      Minute : Minute_Number; Second : Second_Number; Sub_Second : Second_Duration := 0.0;
      Leap_Second : Boolean := False; Time_Zone : Time_Zones.Time_Offset := 0) return Time;
   function Time_Of
     (Year : Year_Number; Month : Month_Number; Day : Day_Number; Seconds : Day_Duration := 0.0;
      Leap_Second : Boolean := False; Time_Zone : Time_Zones.Time_Offset := 0) return Time;
   procedure Split
     (Date : Time; Year : out Year_Number; Month : out Month_Number; Day : out Day_Number;
      Hour : out Hour_Number; Minute : out Minute_Number; Second : out Second_Number;
      Sub_Second : out Second_Duration; Time_Zone : Time_Zones.Time_Offset := 0);
   procedure Split
     (Date : Time; Year : out Year_Number; Month : out Month_Number; Day : out Day_Number;
      Hour : out Hour_Number; Minute : out Minute_Number; Second : out Second_Number;
      Sub_Second : out Second_Duration; Leap_Second : out Boolean;
      Time_Zone : Time_Zones.Time_Offset := 0);
   procedure Split
     (Date : Time; Year : out Year_Number; Month : out Month_Number; Day : out Day_Number;
      Seconds : out Day_Duration; Leap_Second : out Boolean;
      Time_Zone : Time_Zones.Time_Offset := 0);
   function Image
     (Date : Time; Include_Time_Fraction : Boolean := False;
      Time_Zone : Time_Zones.Time_Offset := 0) return String;
   function Image (Elapsed_Time : Duration; Include_Time_Fraction : Boolean := False) return String;
   function Value (Date : String; Time_Zone : Time_Zones.Time_Offset := 0) return Time;
   function Value (Elapsed_Time : String) return Duration;
end Ada.Calendar.Formatting;

package Ada.Real_Time is
   type Time is private;
   Time_First, Time_Last : constant Time;
   Time_Unit : constant := 1.0E-9;
   type Time_Span is private;
   Time_Span_First, Time_Span_Last, Time_Span_Zero, Time_Span_Unit, Tick : constant Time_Span;
   type Seconds_Count is range -2 ** 63 .. 2 ** 63 - 1;
   function Clock return Time;
   function "+" (Left : Time; Right : Time_Span) return Time;
   function "+" (Left : Time_Span; Right : Time) return Time;
   function "-" (Left : Time; Right : Time_Span) return Time;
   function "-" (Left, Right : Time) return Time_Span;
   function "<" (Left, Right : Time) return Boolean;
   function "<=" (Left, Right : Time) return Boolean;
   function ">" (Left, Right : Time) return Boolean;
   function ">=" (Left, Right : Time) return Boolean;
   function "+" (Left, Right : Time_Span) return Time_Span;
   function "-" (Left, Right : Time_Span) return Time_Span;
   function "-" (Right : Time_Span) return Time_Span;
   function "abs" (Right : Time_Span) return Time_Span;
   function "*" (Left : Time_Span; Right : Integer) return Time_Span;
   function "*" (Left : Integer; Right : Time_Span) return Time_Span;
   function "/" (Left, Right : Time_Span) return Integer;
   function "/" (Left : Time_Span; Right : Integer) return Time_Span;
   function "<" (Left, Right : Time_Span) return Boolean;
   function "<=" (Left, Right : Time_Span) return Boolean;
   function ">" (Left, Right : Time_Span) return Boolean;
   function ">=" (Left, Right : Time_Span) return Boolean;
   function Nanoseconds (NS : Integer) return Time_Span;
   function Microseconds (US : Integer) return Time_Span;
   function Milliseconds (MS : Integer) return Time_Span;
   function Seconds (S : Integer) return Time_Span;
   function Minutes (M : Integer) return Time_Span;
   function To_Duration (TS : Time_Span) return Duration;
   function To_Time_Span (D : Duration) return Time_Span;
   procedure Split (T : Time; SC : out Seconds_Count; TS : out Time_Span);
   function Time_Of (SC : Seconds_Count; TS : Time_Span) return Time;
private
   type Time is new Duration;
   Time_First : constant Time := Time'First;
   Time_Last : constant Time := Time'Last;
   type Time_Span is new Duration;
   Time_Span_First : constant Time_Span := Time_Span'First;
   Time_Span_Last : constant Time_Span := Time_Span'Last;
   Time_Span_Zero : constant Time_Span := 0.0;
   Time_Span_Unit, Tick : constant Time_Span := Time_Unit;
end Ada.Real_Time;

package Ada.Real_Time.Timing_Events is
   type Timing_Event is tagged limited private;
   type Timing_Event_Handler is access protected procedure (Event : in out Timing_Event);
   procedure Set_Handler
     (Event : in out Timing_Event; At_Time : Time; Handler : Timing_Event_Handler);
   procedure Set_Handler
     (Event : in out Timing_Event; In_Time : Time_Span; Handler : Timing_Event_Handler);
   function Current_Handler (Event : Timing_Event) return Timing_Event_Handler;
   procedure Cancel_Handler (Event : in out Timing_Event; Cancelled : out Boolean);
   function Time_Of_Event (Event : Timing_Event) return Time;
private
   type Timing_Event is tagged limited record State : Integer; end record;
end Ada.Real_Time.Timing_Events;
