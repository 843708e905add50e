--  Written by tdn.
pragma Ada_2012;
pragma Style_Checks (Off);
pragma Warnings (Off);
with Ada.Unchecked_Conversion;
with Interfaces; use Interfaces;
with System;

package body Tdn_Recorder is
   pragma Suppress (All_Checks);

   use type Address;
   function Null_Address return Address is (System.Null_Address);

   package Tables renames Tdn_Tables;
   subtype Word is Unsigned_32;
   subtype Long is Unsigned_64;

   function To_Long is new Ada.Unchecked_Conversion (Address, Long);
   function To_Address is new Ada.Unchecked_Conversion (Long, Address);

   function Add (Counter : Address; Amount : Word) return Word
     with Import, Convention => Intrinsic, External_Name => "__sync_add_and_fetch_4";
   function Swap (Place : Address; Expected, Wanted : Word) return Word
     with Import, Convention => Intrinsic, External_Name => "__sync_val_compare_and_swap_4";
   function Swap (Place : Address; Expected, Wanted : Long) return Long
     with Import, Convention => Intrinsic, External_Name => "__sync_val_compare_and_swap_8";

   ---- The file ----

   type Task_State is record
      Number                        : Word;
      Body_Probe, Waits_At, Last_At : Probe;
      Identity                      : Long;
   end record with Volatile, Size => 512, Alignment => 8;
   type Task_Access is access all Task_State with Storage_Size => 0;
   pragma No_Strict_Aliasing (Task_Access);
   function To_Task is new Ada.Unchecked_Conversion (Long, Task_Access);

   type Event_Kind is (None, Enters, Steps, Meets, Recovers, Reads, Writes);
   type Event is record
      What, Task_Number, In_Frame, Other : Word;
   end record with Volatile;

   Lost_Offset : constant := 44;
   Lost_Pairs  : constant := 1;
   Lost_Events : constant := 2;

   File : Long := 0;

   procedure Lose (What : Word) is
      Lost : Word with Import, Volatile, Address => To_Address (File + Lost_Offset);
      Seen : Word := Lost;
   begin
      while (Seen and What) = 0 loop
         Seen := Swap (Lost'Address, Seen, Seen or What);
      end loop;
   end Lose;

   procedure Mark (P : Probe) is
   begin
      if not Marks (P) then  --  so that tasks only read the cache line that they share
         Marks (P) := True;
      end if;
   end Mark;

   ---- Tasks ----

   Self : Task_Access := null with Thread_Local_Storage;

   Started, Slots_Used : Word := 0 with Volatile;
   Ending_Key          : Word := 0;
   Unlisted            : Task_State with Thread_Local_Storage;  --  if there is no slot left

   function Slot (Index : Word) return Task_Access is
     (To_Task (File + Tables.Tasks_Offset + Long (Index) * 64));

   procedure End_Task (State : Task_Access) with Convention => C;
   procedure End_Task (State : Task_Access) is
   begin
      State.Identity := 0;
      State.Waits_At := 0;
      State.Last_At := 0;
      State.Body_Probe := 0;
      State.Number := 0;
   end End_Task;

   procedure Register with No_Inline;
   procedure Register is
      procedure Set_Specific (Key : Word; State : Task_Access)
        with Import, Convention => C, External_Name => "pthread_setspecific";
      Number : constant Word := Add (Started'Address, 1);
      Used   : Word := Slots_Used;
   begin
      for Index in Word range 0 .. Tables.Task_Room - 1 loop
         if Slot (Index).Number = 0 and then Swap (Slot (Index).Number'Address, 0, Number) = 0 then
            while Used <= Index loop
               Used := Swap (Slots_Used'Address, Used, Index + 1);
            end loop;
            Self := Slot (Index);
            Set_Specific (Ending_Key, Self);
            return;
         end if;
      end loop;
      Self := To_Task (To_Long (Unlisted'Address));
      Self.Number := Number;
      Lose (Lost_Events);
   end Register;

   function Current return Task_Access with Inline_Always;
   function Current return Task_Access is
   begin
      if Self = null then
         Register;
      end if;
      return Self;
   end Current;

   function Number_Of (Identity : Address) return Word is
   begin
      for Index in 1 .. Slots_Used loop
         if Slot (Index - 1).Identity = To_Long (Identity) then
            return Slot (Index - 1).Number;
         end if;
      end loop;
      return 0;
   end Number_Of;

   --  A task that has ended may keep its slot for a moment after another has its identity.
   procedure Identify (Identity : Address) is
      State : constant Task_Access := Current;
      Old   : Long;
   begin
      if State.Identity /= To_Long (Identity) then
         for Index in 1 .. Slots_Used loop
            Old := Swap (Slot (Index - 1).Identity'Address, To_Long (Identity), 0);
         end loop;
         State.Identity := To_Long (Identity);
      end if;
   end Identify;

   function Start_Task (Body_Probe : Probe) return Truth is
   begin
      Current.Body_Probe := Body_Probe;
      return True;
   end Start_Task;

   procedure Wait (P : Probe) is
   begin
      Current.Waits_At := P;
   end Wait;

   procedure Resume is
      State : constant Task_Access := Current;
   begin
      if State.Waits_At /= 0 then
         State.Last_At := State.Waits_At;
      end if;
      State.Waits_At := 0;
   end Resume;

   ---- The history ----

   Logged : Word := 0 with Volatile, Alignment => 64;

   --  The number of the event, or 0. Its first word is written last.
   function Log (Kind : Event_Kind; P : Probe; F : Frame; Other : Word := 0) return Word is
      Number : Word;
   begin
      if not Tables.Keeps_History or else Logged > Tables.Event_Room then
         return 0;
      end if;
      Number := Add (Logged'Address, 1);
      if Number > Tables.Event_Room then
         Lose (Lost_Events);
         return 0;
      end if;
      declare
         Made : Event with Import,
           Address => To_Address (File + Tables.Events_Offset + Long (Number - 1) * 16);
      begin
         Made.Task_Number := Current.Number;
         Made.In_Frame := Word (F);
         Made.Other := Other;
         Made.What := Shift_Left (Word'(Event_Kind'Pos (Kind)), 28) or Word (P);
      end;
      return Number;
   end Log;

   procedure Log (Kind : Event_Kind; P : Probe; F : Frame; Other : Word := 0) is
      Number : constant Word := Log (Kind, P, F, Other);
   begin
      null;
   end Log;

   function Enter (P : Probe) return Frame is
   begin
      Mark (P);
      return Frame (Word'(Log (Enters, P, 0)));
   end Enter;

   Last_Entered : Frame := 0 with Thread_Local_Storage;

   function Enter_Expression (P : Probe) return Truth is
   begin
      Last_Entered := Tdn_Recorder.Enter (P);
      return True;
   end Enter_Expression;

   function Entered return Frame is (Last_Entered);

   function Serve (P : Probe; Caller : Address) return Frame is
   begin
      Mark (P);
      return Frame (Word'(Log (Enters, P, 0, Number_Of (Caller))));
   end Serve;

   procedure Step (P : Probe; F : Frame) is
   begin
      Mark (P);
      Current.Last_At := P;
      Log (Steps, P, F);
   end Step;

   procedure Meet (P : Probe; F : Frame; Caller : Address) is
   begin
      Mark (P);
      Log (Meets, P, F, (if Caller = Null_Address then 0 else Number_Of (Caller)));
   end Meet;

   procedure Recover (F : Frame) is
   begin
      Log (Recovers, 0, F);
   end Recover;

   ---- Accesses ----

   function Map (Place, Length : Long; Flags, Descriptor : Integer) return Long is
      function Mmap (Hint, Length : Long; Protection, Flags, Descriptor : Integer; Offset : Long)
        return Long with Import, Convention => C, External_Name => "mmap";
      Read_Write : constant := 3;
      Result     : constant Long := Mmap (Place, Length, Read_Write, Flags, Descriptor, 0);
   begin
      return (if Result = Long'Last then 0 else Result);
   end Map;

   function Zeroes (Length : Long) return Long is (Map (0, Length, Tables.Map_Zeroes, -1));

   package Shadows is
      function Open return Boolean;
      procedure Read_Object (P : Probe; F : Frame; First : Long; Size : Bits) with Inline_Always;
      procedure Write_Object (P : Probe; F : Frame; First : Long; Size : Bits) with Inline_Always;
   end Shadows;
   package body Shadows is separate;

   procedure Read (P : Probe; F : Frame; Object : Address; Size : Bits) is
   begin
      Shadows.Read_Object (P, F, To_Long (Object), Size);
   end Read;

   procedure Write (P : Probe; F : Frame; Object : Address; Size : Bits) is
   begin
      Shadows.Write_Object (P, F, To_Long (Object), Size);
   end Write;

   ---- Parameters ----

   type Address_Array is array (Position) of Long;
   Actuals : Address_Array with Thread_Local_Storage;

   procedure Pass (At_Position : Position; Actual : Address) is
   begin
      Actuals (At_Position) := To_Long (Actual);
   end Pass;

   function Receive (P : Probe; At_Position : Position; Formal : Address) return Truth is
   begin
      if Actuals (At_Position) /= To_Long (Formal) then
         Mark (P);
      end if;
      return True;
   end Receive;

   ---- The same as functions ----

   function Marked (P : Probe) return Truth is
   begin
      Mark (P);
      return True;
   end Marked;

   function Stepped (P : Probe; F : Frame) return Truth is
   begin
      Step (P, F);
      return True;
   end Stepped;

   function Has_Read (P : Probe; F : Frame; Object : Address; Size : Bits) return Truth is
   begin
      Shadows.Read_Object (P, F, To_Long (Object), Size);
      return True;
   end Has_Read;

   function Has_Written (P : Probe; F : Frame; Object : Address; Size : Bits) return Truth is
   begin
      Tdn_Recorder.Write (P, F, Object, Size);
      return True;
   end Has_Written;

   function Passed (At_Position : Position; Actual : Address) return Truth is
   begin
      Tdn_Recorder.Pass (At_Position, Actual);
      return True;
   end Passed;

   ---- Opening, before anything is elaborated ----

   procedure Open is separate;
end Tdn_Recorder;
