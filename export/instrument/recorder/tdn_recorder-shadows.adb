--  Written by tdn. Each byte of the program's memory has a shadow that names its last recorded
--  write; a read notes the pair of itself and that write in a hash table.
pragma Ada_2012;
pragma Style_Checks (Off);
pragma Warnings (Off);

separate (Tdn_Recorder)
package body Shadows is
   --  A chunk shadows 2**Chunk_Bits bytes: a word for the probe of each, then one for its event.
   Chunk_Bits   : constant := 24;
   Chunk_Length : constant := 2**Chunk_Bits;
   Event_Plane  : constant := 4 * Chunk_Length;
   Chunk_Count  : constant := 2**(48 - Chunk_Bits);
   Largest      : constant := 8 * 2**24;  --  in bits: a larger object is not followed

   Chunks : Long;

   function Open return Boolean is
   begin
      Chunks := Zeroes (8 * Chunk_Count);
      return Chunks /= 0;
   end Open;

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

   procedure Write_Object (P : Probe; F : Frame; First : Long; Size : Bits) is
      Place  : constant Long := Word_Shadow (First, Size);
      Halves : array (1 .. 4) of Long with Import, Volatile, Address => To_Address (Place);
   begin
      if Place = 0 then
         Write_Bytes (P, F, First, Size);
      else
         Halves (1) := Long (P) * Twice;
         Halves (2) := Long (P) * Twice;
         if Size = 64 then
            Halves (3) := Long (P) * Twice;
            Halves (4) := Long (P) * Twice;
         end if;
      end if;
   end Write_Object;
end Shadows;
