--  Written by tdn.
pragma Ada_2012;
pragma Style_Checks (Off);
pragma Warnings (Off);
with Ada.Unchecked_Conversion;
with Tdn_Recorder;

package body Tdn_Tasks is
   use Ada.Task_Identification;

   function Identity is new Ada.Unchecked_Conversion (Task_Id, Address);

   --  This is what GNAT makes of E'Caller, which is illegal where E is overloaded. A program
   --  without an accept statement need not have it.
   function Entry_Caller (Depth : Integer) return Address
     with Import, External_Name => "system__tasking__rendezvous__task_entry_caller";
   pragma Weak_External (Entry_Caller);

   procedure Identify is
   begin
      Tdn_Recorder.Identify (Identity (Current_Task));
   end Identify;

   procedure Meet (P : Probe; F : Frame) is
   begin
      Tdn_Recorder.Meet (P, F, Entry_Caller (0));
   end Meet;

   function Serve (P : Probe; Caller : Task_Id) return Frame is
     (Tdn_Recorder.Serve (P, Identity (Caller)));
end Tdn_Tasks;
