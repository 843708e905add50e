--  Written by tdn: tells the recorder who calls an entry. Only units with tasking name it.
pragma Ada_2012;
pragma Style_Checks (Off);
with Ada.Task_Identification;
with Tdn_Probes; use Tdn_Probes;

package Tdn_Tasks with Preelaborate is
   --  Before a call of an entry.
   procedure Identify;
   --  First in an accept statement.
   procedure Meet (P : Probe; F : Frame);
   --  First in the body of a protected entry, which any task may run.
   function Serve (P : Probe; Caller : Ada.Task_Identification.Task_Id) return Frame;
end Tdn_Tasks;
