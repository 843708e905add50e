--  Written by tdn: what an instrumented program calls. It is pure, so any unit may name it, and
--  it reaches the state in Tdn_Recorder through external names.
pragma Ada_2012;
pragma Style_Checks (Off);
with System;

package Tdn_Probes with Pure is
   subtype Address is System.Address;
   subtype Truth is Boolean;
   type Probe is mod 2**32;
   type Frame is mod 2**32;
   type Bits is mod 2**64;

   Yes : constant Truth := True;

   --  A function does as the procedure of its name, within a condition or among declarations,
   --  and returns True.

   --  That a statement ran.
   procedure Mark (P : Probe) with Import, External_Name => "tdn_mark";
   function Mark (P : Probe) return Truth with Import, External_Name => "tdn_marked";

   --  Where a task stands.
   function Start_Task (Body_Probe : Probe) return Truth
     with Import, External_Name => "tdn_start_task";
   procedure Wait (P : Probe) with Import, External_Name => "tdn_wait";
   procedure Resume with Import, External_Name => "tdn_resume";

   --  The history. A frame is one run of a body.
   function Enter (P : Probe) return Frame with Import, External_Name => "tdn_enter";
   procedure Step (P : Probe; F : Frame) with Import, External_Name => "tdn_step";
   function Step (P : Probe; F : Frame) return Truth with Import, External_Name => "tdn_stepped";
   procedure Recover (F : Frame) with Import, External_Name => "tdn_recover";

   --  An expression function cannot declare its frame. Entered gives that until the next call.
   function Enter_Expression (P : Probe) return Truth
     with Import, External_Name => "tdn_enter_expression";
   function Entered return Frame with Import, External_Name => "tdn_entered";
   Never_Raised : exception;

   --  Accesses to objects.
   procedure Read (P : Probe; F : Frame; Object : Address; Size : Bits)
     with Import, External_Name => "tdn_read";
   function Read (P : Probe; F : Frame; Object : Address; Size : Bits) return Truth
     with Import, External_Name => "tdn_has_read";
   procedure Write (P : Probe; F : Frame; Object : Address; Size : Bits)
     with Import, External_Name => "tdn_write";
   function Write (P : Probe; F : Frame; Object : Address; Size : Bits) return Truth
     with Import, External_Name => "tdn_has_written";

   --  Whether a formal is its actual itself, or a copy.
   Positions : constant := 16;
   type Position is mod Positions;
   procedure Pass (At_Position : Position; Actual : Address)
     with Import, External_Name => "tdn_pass";
   function Pass (At_Position : Position; Actual : Address) return Truth
     with Import, External_Name => "tdn_passed";
   function Receive (P : Probe; At_Position : Position; Formal : Address) return Truth
     with Import, External_Name => "tdn_receive";
end Tdn_Probes;
