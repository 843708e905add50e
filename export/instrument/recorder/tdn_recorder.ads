--  Written by tdn: records a run in the file that TDN_TRACE names, or else in tdn.trace. The file
--  is mapped into memory, so it holds all that was recorded however the program ends. Nothing
--  here takes a lock or uses Ada's run-time library.
pragma Ada_2012;
pragma Style_Checks (Off);
with Tdn_Probes; use Tdn_Probes;
with Tdn_Tables;

package Tdn_Recorder with Preelaborate is
   pragma Suppress (All_Checks);

   --  The first pages of the file are mapped over Head as well. So a mark has a fixed address, and
   --  one instruction sets it.
   type Mark_Array is array (Probe range <>) of Truth with Volatile_Components;
   type Head_Pages is record
      Tables : Mark_Array (1 .. Tdn_Tables.Marks_Offset);
      Marks  : Mark_Array (0 .. Tdn_Tables.Head_Length - Tdn_Tables.Marks_Offset - 1);
   end record with Convention => C;
   Head  : Head_Pages with Alignment => Tdn_Tables.Page_Length;
   pragma Suppress_Initialization (Head);
   Marks : Mark_Array renames Head.Marks;

   --  For Tdn_Tasks. An identity is the value of a Task_Id.
   procedure Identify (Identity : Address);
   procedure Meet (P : Probe; F : Frame; Caller : Address);
   function Serve (P : Probe; Caller : Address) return Frame;

private
   procedure Open;
   pragma Linker_Constructor (Open);

   procedure Mark (P : Probe) with Export, External_Name => "tdn_mark";
   function Marked (P : Probe) return Truth with Export, External_Name => "tdn_marked";
   function Start_Task (Body_Probe : Probe) return Truth
     with Export, External_Name => "tdn_start_task";
   procedure Wait (P : Probe) with Export, External_Name => "tdn_wait";
   procedure Resume with Export, External_Name => "tdn_resume";
   function Enter (P : Probe) return Frame with Export, External_Name => "tdn_enter";
   function Enter_Expression (P : Probe) return Truth
     with Export, External_Name => "tdn_enter_expression";
   function Entered return Frame with Export, External_Name => "tdn_entered";
   procedure Step (P : Probe; F : Frame) with Export, External_Name => "tdn_step";
   function Stepped (P : Probe; F : Frame) return Truth with Export, External_Name => "tdn_stepped";
   procedure Recover (F : Frame) with Export, External_Name => "tdn_recover";
   procedure Read (P : Probe; F : Frame; Object : Address; Size : Bits)
     with Export, External_Name => "tdn_read";
   function Has_Read (P : Probe; F : Frame; Object : Address; Size : Bits) return Truth
     with Export, External_Name => "tdn_has_read";
   procedure Write (P : Probe; F : Frame; Object : Address; Size : Bits)
     with Export, External_Name => "tdn_write";
   function Has_Written (P : Probe; F : Frame; Object : Address; Size : Bits) return Truth
     with Export, External_Name => "tdn_has_written";
   procedure Pass (At_Position : Position; Actual : Address)
     with Export, External_Name => "tdn_pass";
   function Passed (At_Position : Position; Actual : Address) return Truth
     with Export, External_Name => "tdn_passed";
   function Receive (P : Probe; At_Position : Position; Formal : Address) return Truth
     with Export, External_Name => "tdn_receive";
end Tdn_Recorder;
