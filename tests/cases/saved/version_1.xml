<?xml version="1.0" encoding="UTF-8"?>
<tdn-net version="1">
  <program standard="1995">
    <name>main.adb</name>
    <source id="0" role="ada">
      <path>main.adb</path>
      <text>with Counter;
procedure Main is
   Step  : Integer := 2;
   Other : Integer := 0;
   Total : Integer;
begin
   Counter.Server.Add (Step);
   Other := Other + 1;
   Counter.Server.Read (Total);
   Step := Total;
end Main;
</text>
      <checksum crc32="552f6cab"/>
    </source>
    <source id="1" role="ada" on-demand="true">
      <path>counter.ads</path>
      <text>package Counter is
<byte value="12"/>
   --  Sums what it is given, if that is &lt; 10 &amp; &gt; 0.
   task Server is
      entry Add (N : Integer);
      entry Read (N : out Integer);
   end Server;
end Counter;
</text>
      <checksum crc32="b3de09e0"/>
    </source>
    <source id="2" role="ada" on-demand="true">
      <path>counter.adb</path>
      <text>with Ada.Calendar;
package body Counter is
   task body Server is
      Sum     : Integer := 0;
      Started : Ada.Calendar.Time := Ada.Calendar.Clock;
   begin
      accept Add (N : Integer) do
         Sum := Sum + N;
      end Add;
      accept Read (N : out Integer) do
         N := Sum;
      end Read;
   end Server;
end Counter;
</text>
      <checksum crc32="2b01d4ba"/>
    </source>
    <source id="3" role="predefined" on-demand="true">
      <path>&lt;built-in&gt;/ada-calendar.ads</path>
      <text>package Ada.Calendar is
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
   function &quot;+&quot; (Left : Time; Right : Duration) return Time;
   function &quot;+&quot; (Left : Duration; Right : Time) return Time;
   function &quot;-&quot; (Left : Time; Right : Duration) return Time;
   function &quot;-&quot; (Left, Right : Time) return Duration;
   function &quot;&lt;&quot; (Left, Right : Time) return Boolean;
   function &quot;&lt;=&quot; (Left, Right : Time) return Boolean;
   function &quot;&gt;&quot; (Left, Right : Time) return Boolean;
   function &quot;&gt;=&quot; (Left, Right : Time) return Boolean;
private
   type Time is new Duration;
end Ada.Calendar;</text>
      <checksum crc32="c1b6a61d"/>
    </source>
    <source id="4" role="predefined" on-demand="true">
      <path>&lt;built-in&gt;/ada.ads</path>
      <text>package Ada with Pure is
end Ada;</text>
      <checksum crc32="bcab5d5c"/>
    </source>
    <unit id="0" name="main" part="body" role="input" source="0" ordinal="0"/>
    <unit id="1" name="counter" part="spec" role="found" source="1" ordinal="0"/>
    <unit id="2" name="counter" part="body" role="found" source="2" ordinal="0"/>
    <unit id="3" name="ada.calendar" part="spec" role="predefined" source="3" ordinal="0"/>
    <unit id="4" name="ada" part="spec" role="predefined" source="4" ordinal="0"/>
    <main unit="0"/>
    <checksum crc32="af36e672"/>
  </program>
  <tasks>
    <task id="0" name="Main"/>
    <task id="1" name="Counter.Server" parent="0"/>
    <checksum crc32="79a0be0f"/>
  </tasks>
  <nodes>
    <node id="0" kind="start" source="0" line="2" column="1" body="Main" tasks="0" text="procedure Main is"/>
    <node id="1" kind="declaration" source="0" line="3" column="4" body="Main" tasks="0" text="Step : Integer := 2;"/>
    <node id="2" kind="declaration" source="0" line="4" column="4" body="Main" tasks="0" text="Other : Integer := 0;"/>
    <node id="3" kind="entry-call" source="0" line="7" column="4" body="Main" tasks="0" text="Counter.Server.Add (Step);"/>
    <node id="4" kind="assignment" source="0" line="8" column="4" body="Main" tasks="0" text="Other := Other + 1;"/>
    <node id="5" kind="entry-call" source="0" line="9" column="4" body="Main" tasks="0" text="Counter.Server.Read (Total);"/>
    <node id="6" kind="assignment" source="0" line="10" column="4" body="Main" tasks="0" text="Step := Total;"/>
    <node id="7" kind="end" source="0" line="11" column="1" body="Main" tasks="0" text="end Main;"/>
    <node id="8" kind="end" source="0" line="11" column="1" body="Main" tasks="0" text="end Main;"/>
    <node id="9" kind="start" source="2" line="3" column="4" body="Counter.Server" tasks="1" text="task body Server is"/>
    <node id="10" kind="declaration" source="2" line="4" column="7" body="Counter.Server" tasks="1" text="Sum : Integer := 0;"/>
    <node id="11" kind="declaration" source="2" line="5" column="7" body="Counter.Server" tasks="1" text="Started : Ada.Calendar.Time := Ada.Calendar.Clock;"/>
    <node id="12" kind="accept" source="2" line="7" column="7" body="Counter.Server" tasks="1" text="accept Add (N : Integer)"/>
    <node id="13" kind="assignment" source="2" line="8" column="10" body="Counter.Server" tasks="1" text="Sum := Sum + N;"/>
    <node id="14" kind="accept-end" source="2" line="9" column="7" body="Counter.Server" tasks="1" text="end Add;"/>
    <node id="15" kind="accept" source="2" line="10" column="7" body="Counter.Server" tasks="1" text="accept Read (N : out Integer)"/>
    <node id="16" kind="assignment" source="2" line="11" column="10" body="Counter.Server" tasks="1" text="N := Sum;"/>
    <node id="17" kind="accept-end" source="2" line="12" column="7" body="Counter.Server" tasks="1" text="end Read;"/>
    <node id="18" kind="end" source="2" line="13" column="4" body="Counter.Server" tasks="1" text="end Server;"/>
    <node id="19" kind="start" source="2" line="2" column="1" body="Counter" tasks="0" text="package body Counter is"/>
    <node id="20" kind="begin" source="2" line="14" column="1" body="Counter" tasks="0" text="end Counter;"/>
    <node id="21" kind="end" source="2" line="14" column="1" body="Counter" tasks="0" text="end Counter;"/>
    <node id="22" kind="start" source="1" line="1" column="1" body="Counter" tasks="0" text="package Counter is"/>
    <node id="23" kind="begin" source="2" line="14" column="1" body="Counter" tasks="0" text="end Counter;"/>
    <node id="24" kind="end" source="1" line="8" column="1" body="Counter" tasks="0" text="end Counter;"/>
    <checksum crc32="594f4af0"/>
  </nodes>
  <edges>
    <edge node="1" on="0" kind="control"/>
    <edge node="2" on="0" kind="control"/>
    <edge node="3" on="0" kind="control"/>
    <edge node="3" on="1" kind="data"/>
    <edge node="3" on="14" kind="ready"/>
    <edge node="4" on="0" kind="control"/>
    <edge node="4" on="2" kind="data"/>
    <edge node="4" on="14" kind="sync"/>
    <edge node="4" on="3" kind="ready"/>
    <edge node="5" on="0" kind="control"/>
    <edge node="5" on="17" kind="param-out"/>
    <edge node="5" on="3" kind="ready"/>
    <edge node="5" on="17" kind="ready"/>
    <edge node="6" on="0" kind="control"/>
    <edge node="6" on="5" kind="data"/>
    <edge node="6" on="17" kind="sync"/>
    <edge node="6" on="16" kind="comm"/>
    <edge node="6" on="5" kind="ready"/>
    <edge node="7" on="0" kind="control"/>
    <edge node="7" on="5" kind="ready"/>
    <edge node="8" on="18" kind="sync"/>
    <edge node="8" on="7" kind="ready"/>
    <edge node="9" on="20" kind="activation"/>
    <edge node="9" on="23" kind="activation"/>
    <edge node="10" on="9" kind="control"/>
    <edge node="11" on="9" kind="control"/>
    <edge node="12" on="9" kind="control"/>
    <edge node="12" on="3" kind="sync"/>
    <edge node="12" on="3" kind="param-in"/>
    <edge node="13" on="9" kind="control"/>
    <edge node="13" on="10" kind="data"/>
    <edge node="13" on="12" kind="data"/>
    <edge node="13" on="1" kind="comm"/>
    <edge node="13" on="12" kind="ready"/>
    <edge node="14" on="9" kind="control"/>
    <edge node="14" on="12" kind="ready"/>
    <edge node="15" on="9" kind="control"/>
    <edge node="15" on="5" kind="sync"/>
    <edge node="15" on="12" kind="ready"/>
    <edge node="16" on="9" kind="control"/>
    <edge node="16" on="13" kind="data"/>
    <edge node="16" on="15" kind="ready"/>
    <edge node="17" on="9" kind="control"/>
    <edge node="17" on="16" kind="data"/>
    <edge node="17" on="15" kind="ready"/>
    <edge node="18" on="9" kind="control"/>
    <edge node="18" on="15" kind="ready"/>
    <edge node="20" on="19" kind="control"/>
    <edge node="20" on="12" kind="ready"/>
    <edge node="21" on="19" kind="control"/>
    <edge node="21" on="12" kind="sync"/>
    <edge node="21" on="20" kind="ready"/>
    <edge node="23" on="22" kind="control"/>
    <edge node="24" on="22" kind="control"/>
    <checksum crc32="d78fca69"/>
  </edges>
  <declarations>
    <declaration id="0" kind="procedure" name="Main" source="0" line="2" column="11"/>
    <declaration id="1" kind="variable" name="Step" source="0" line="3" column="4" in="0"/>
    <declaration id="2" kind="variable" name="Other" source="0" line="4" column="4" in="0"/>
    <declaration id="3" kind="variable" name="Total" source="0" line="5" column="4" in="0"/>
    <declaration id="4" kind="package" name="Counter" source="1" line="1" column="9"/>
    <declaration id="5" kind="variable" name="Server" source="1" line="4" column="9" in="4"/>
    <declaration id="6" kind="entry" name="Add" source="1" line="5" column="13" in="5"/>
    <declaration id="7" kind="entry" name="Read" source="1" line="6" column="13" in="5"/>
    <checksum crc32="e001ce21"/>
  </declarations>
  <references>
    <reference source="0" line="1" column="6" role="other" declaration="4"/>
    <reference source="0" line="3" column="12" role="other"/>
    <reference source="0" line="4" column="12" role="other"/>
    <reference source="0" line="5" column="12" role="other"/>
    <reference source="0" line="7" column="4" role="other" declaration="4"/>
    <reference source="0" line="7" column="12" role="read" declaration="5"/>
    <reference source="0" line="7" column="19" role="call" declaration="6"/>
    <reference source="0" line="7" column="24" role="read" declaration="1"/>
    <reference source="0" line="8" column="4" role="write" declaration="2"/>
    <reference source="0" line="8" column="13" role="read" declaration="2"/>
    <reference source="0" line="9" column="4" role="other" declaration="4"/>
    <reference source="0" line="9" column="12" role="read" declaration="5"/>
    <reference source="0" line="9" column="19" role="call" declaration="7"/>
    <reference source="0" line="9" column="25" role="write" declaration="3"/>
    <reference source="0" line="10" column="4" role="write" declaration="1"/>
    <reference source="0" line="10" column="12" role="read" declaration="3"/>
    <reference source="0" line="11" column="5" role="other" declaration="0"/>
    <checksum crc32="c5fa6195"/>
  </references>
  <checksum crc32="3b093ecb"/>
</tdn-net>
