--  Written by tdn: records a run in the file that TDN_TRACE names, or else in tdn.trace. The file
--  is mapped into memory, so it holds all that was recorded however the program ends. Nothing
--  here takes a lock or uses Ada's run-time library.
pragma Ada_2012;
pragma Style_Checks (Off);
with Tdn_Probes; use Tdn_Probes;
with Tdn_Tables;

package Tdn_Recorder with Preelaborate is
   pragma Suppress (All_Checks);

   --  The mark methods set these in line, where they can name this package.
   type Mark_Array is array (Probe range 0 .. Tdn_Tables.Probe_Count - 1) of Truth
     with Volatile_Components;
   type Mark_Access is access all Mark_Array with Storage_Size => 0;
   pragma No_Strict_Aliasing (Mark_Access);
   pragma Suppress (Access_Check, On => Mark_Access);
   Marks : Mark_Access;
   pragma Suppress_Initialization (Marks);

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
