--  Written by tdn. Each byte of the program's memory has a shadow that names its last recorded
--  write; a read notes the pair of itself and that write in a hash table.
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

   ---- The shadow ----

   --  A chunk shadows 2**Chunk_Bits bytes: a word for the probe of each, then one for its event.
   Chunk_Bits   : constant := 24;
   Chunk_Length : constant := 2**Chunk_Bits;
   Event_Plane  : constant := 4 * Chunk_Length;
   Chunk_Count  : constant := 2**(48 - Chunk_Bits);
   Largest      : constant := 8 * 2**24;  --  in bits: a larger object is not followed

   Chunks : Long := 0;

   function Map (Length : Long; Flags, Descriptor : Integer) return Long is
      function Mmap (Hint, Length : Long; Protection, Flags, Descriptor : Integer; Offset : Long)
        return Long with Import, Convention => C, External_Name => "mmap";
      Read_Write : constant := 3;
      Result     : constant Long := Mmap (0, Length, Read_Write, Flags, Descriptor, 0);
   begin
      return (if Result = Long'Last then 0 else Result);
   end Map;

   function Zeroes (Length : Long) return Long is (Map (Length, Tables.Map_Zeroes, -1));

   function Load (Place : Long) return Long with Inline_Always;
   function Load (Place : Long) return Long is
      Value : Long with Import, Volatile, Alignment => 4, Address => To_Address (Place);
   begin
      return Value;
   end Load;

   function Chunk_Place (Byte : Long) return Long is
     (Chunks + 8 * (Shift_Right (Byte, Chunk_Bits) mod Chunk_Count)) with Inline_Always;

   --  0 if there is no memory for it.
   function Shadow (Byte : Long) return Long is
      Chunk : Long := Load (Chunk_Place (Byte));
   begin
      if Chunk = 0 then
         Chunk := Zeroes ((if Tables.Keeps_History then 2 else 1) * Event_Plane);
         if Chunk = 0 then
            Lose (Lost_Pairs);
            return 0;
         elsif Swap (To_Address (Chunk_Place (Byte)), 0, Chunk) /= 0 then
            Chunk := Load (Chunk_Place (Byte));
         end if;
      end if;
      return Chunk + 4 * (Byte mod Chunk_Length);
   end Shadow;

   function Pair_Place (Index : Long) return Long is
     (File + Tables.Pairs_Offset + 8 * (Index and Long'Max (Tables.Pair_Room, 1) - 1))
     with Inline_Always;
   function Hash (Pair : Long) return Long is (Shift_Right (Pair * 16#9E37_79B9_7F4A_7C15#, 40))
     with Inline_Always;
   function Pair_Of (Reader : Probe; Writer : Word) return Long is
     (Shift_Left (Long (Reader), 32) or Long (Writer)) with Inline_Always;

   procedure Note (Pair : Long) with No_Inline;
   procedure Note (Pair : Long) is
      Seen : Long;
   begin
      for Try in Long range 0 .. 255 loop
         Seen := Load (Pair_Place (Hash (Pair) + Try));
         if Seen = 0 then
            Seen := Swap (To_Address (Pair_Place (Hash (Pair) + Try)), 0, Pair);
         end if;
         if Seen = 0 or else Seen = Pair then
            return;
         end if;
      end loop;
      Lose (Lost_Pairs);
   end Note;

   procedure Read_Bytes (P : Probe; F : Frame; First : Long; Size : Bits) with No_Inline;
   procedure Read_Bytes (P : Probe; F : Frame; First : Long; Size : Bits) is
      Last_Writer : Word := Word'Last;
      Last_Event  : Word := Word'Last;
      Place       : Long := 0;
   begin
      if Size > Largest then
         Mark (P);
         return;
      end if;
      for Byte in First .. First + Long (Size + 7) / 8 - 1 loop
         Place := (if Byte = First or Byte mod Chunk_Length = 0 then Shadow (Byte) else Place + 4);
         exit when Place = 0;
         declare
            Writer : Word with Import, Volatile, Address => To_Address (Place);
            Number : Word with Import, Volatile, Address => To_Address (Place + Event_Plane);
            Seen   : constant Word := Writer;
         begin
            if Seen /= Last_Writer then
               Last_Writer := Seen;
               Note (Pair_Of (P, Seen));
            end if;
            if Tables.Keeps_History and then Number /= Last_Event then
               Last_Event := Number;
               Log (Reads, P, F, Last_Event);
            end if;
         end;
      end loop;
   end Read_Bytes;

   procedure Write_Bytes (P : Probe; F : Frame; First : Long; Size : Bits) with No_Inline;
   procedure Write_Bytes (P : Probe; F : Frame; First : Long; Size : Bits) is
      Logged_As : Word;
      Place     : Long := 0;
   begin
      if Size > Largest or Size mod 8 /= 0 then
         Mark (P);
         return;
      end if;
      Logged_As := Log (Writes, P, F);
      for Byte in First .. First + Long (Size) / 8 - 1 loop
         Place := (if Byte = First or Byte mod Chunk_Length = 0 then Shadow (Byte) else Place + 4);
         exit when Place = 0;
         declare
            Writer : Word with Import, Volatile, Address => To_Address (Place);
            Number : Word with Import, Volatile, Address => To_Address (Place + Event_Plane);
         begin
            Writer := Word (P);
            if Tables.Keeps_History then
               Number := Logged_As;
            end if;
         end;
      end loop;
   end Write_Bytes;

   --  The shadow of an aligned object of four or eight bytes, or 0 if it needs the slow way.
   function Word_Shadow (First : Long; Size : Bits) return Long with Inline_Always;
   function Word_Shadow (First : Long; Size : Bits) return Long is
      Chunk : constant Long := Load (Chunk_Place (First));
   begin
      if Tables.Keeps_History or else Chunk = 0
        or else not (if Size = 32 then First mod 4 = 0 else Size = 64 and then First mod 8 = 0)
      then
         return 0;
      end if;
      return Chunk + 4 * (First mod Chunk_Length);
   end Word_Shadow;

   Twice : constant := 2**32 + 1;

   procedure Read_Object (P : Probe; F : Frame; First : Long; Size : Bits) with Inline_Always;
   procedure Read_Object (P : Probe; F : Frame; First : Long; Size : Bits) is
      Place      : constant Long := Word_Shadow (First, Size);
      Both, Pair : Long;
   begin
      if Place /= 0 then
         Both := Load (Place);
         if Both = Rotate_Left (Both, 32) and then Both = Load (Place + 8)
           and then (Size = 32 or else (Both = Load (Place + 16) and Both = Load (Place + 24)))
         then
            Pair := Pair_Of (P, Word'Mod (Both));
            if Load (Pair_Place (Hash (Pair))) /= Pair then
               Note (Pair);
            end if;
            return;
         end if;
      end if;
      Read_Bytes (P, F, First, Size);
   end Read_Object;

   procedure Read (P : Probe; F : Frame; Object : Address; Size : Bits) is
   begin
      Read_Object (P, F, To_Long (Object), Size);
   end Read;

   procedure Write (P : Probe; F : Frame; Object : Address; Size : Bits) is
      Place  : constant Long := Word_Shadow (To_Long (Object), Size);
      Halves : array (1 .. 4) of Long with Import, Volatile, Address => To_Address (Place);
   begin
      if Place = 0 then
         Write_Bytes (P, F, To_Long (Object), Size);
      else
         Halves (1) := Long (P) * Twice;
         Halves (2) := Long (P) * Twice;
         if Size = 64 then
            Halves (3) := Long (P) * Twice;
            Halves (4) := Long (P) * Twice;
         end if;
      end if;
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
      Read_Object (P, F, To_Long (Object), Size);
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
