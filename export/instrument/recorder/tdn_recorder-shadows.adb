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

   Chunks : Long := 0;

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

   --  A cache of the table of pairs: by read and by the low bits of a write, the complement of two
   --  words of that write's shadow.
   Ways  : constant := 16;
   type Cache is array (Long range 0 .. Ways * Tables.Probe_Count - 1) of Long;
   Noted : Cache with Volatile;
   pragma Suppress_Initialization (Noted);

   function Way (Reader : Probe; Writer : Long) return Long is
     (Ways * Long (Reader) + Writer mod Ways) with Inline_Always;
   function Pair_Of (High, Low : Word) return Long is
     (Shift_Left (Long (High), 32) or Long (Low)) with Inline_Always;

   procedure Note (Reader : Probe; Writer : Word) is
      Pair        : constant Long := Pair_Of (Word (Reader), Writer);
      Hash        : constant Long := Shift_Right (Pair * 16#9E37_79B9_7F4A_7C15#, 32);
      Place, Seen : Long;
   begin
      if Noted (Way (Reader, Long (Writer))) = not Pair_Of (Writer, Writer) then
         return;
      end if;
      for Try in Long range 0 .. 255 loop
         Place := File + Tables.Pairs_Offset + 8 * ((Hash + Try) mod Long'Max (Tables.Pair_Room, 1));
         Seen := Load (Place);
         if Seen = 0 then
            Seen := Swap (To_Address (Place), 0, Pair);
         end if;
         if Seen = 0 or else Seen = Pair then
            Noted (Way (Reader, Long (Writer))) := not Pair_Of (Writer, Writer);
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
               Note (P, Seen);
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

   ---- Short ways, for a scalar whose bytes have one writer that the read has seen before ----

   function Likely (Condition : Boolean; Expected : Boolean := True) return Boolean
     with Import, Convention => Intrinsic, External_Name => "__builtin_expect";

   --  Of the bytes from First on; they are Size / 16 pairs of words. 0 if it needs the long way.
   function Short_Shadow (First : Long; Size, Wanted : Bits) return Long with Inline_Always;
   function Short_Shadow (First : Long; Size, Wanted : Bits) return Long is
      Chunk : constant Long := Load (Chunk_Place (First));
   begin
      if not Tables.Keeps_History and then Likely (Size = Wanted)
        and then Likely (First mod Long (Wanted / 8) = 0) and then Likely (Chunk /= 0)
      then
         return Chunk + 4 * (First mod Chunk_Length);
      end if;
      return 0;
   end Short_Shadow;

   function Is_Known (P : Probe; First : Long; Size, Wanted : Bits) return Boolean
     with Inline_Always;
   function Is_Known (P : Probe; First : Long; Size, Wanted : Bits) return Boolean is
      Place        : constant Long := Short_Shadow (First, Size, Wanted);
      Both, Differ : Long;
   begin
      if Place = 0 then
         return False;
      end if;
      Both := Load (Place);
      Differ := Both xor Load (Place + 8);
      if Wanted = 64 then
         Differ := Differ or (Both xor Load (Place + 16)) or (Both xor Load (Place + 24));
      end if;
      return Likely (Differ = 0) and then Likely (Noted (Way (P, Both)) = not Both);
   end Is_Known;

   procedure Read_Object (P : Probe; F : Frame; First : Long; Size : Bits) is
   begin
      if not (Is_Known (P, First, Size, 32) or else Is_Known (P, First, Size, 64)) then
         Read_Bytes (P, F, First, Size);
      end if;
   end Read_Object;

   function Is_Written (P : Probe; First : Long; Size, Wanted : Bits) return Boolean
     with Inline_Always;
   function Is_Written (P : Probe; First : Long; Size, Wanted : Bits) return Boolean is
      Place : constant Long := Short_Shadow (First, Size, Wanted);
      Pairs : array (1 .. 4) of Long with Import, Volatile, Address => To_Address (Place);
   begin
      if Place /= 0 then
         for Index in 1 .. Integer (Wanted / 16) loop
            Pairs (Index) := Pair_Of (Word (P), Word (P));
         end loop;
      end if;
      return Place /= 0;
   end Is_Written;

   procedure Write_Object (P : Probe; F : Frame; First : Long; Size : Bits) is
   begin
      if not (Is_Written (P, First, Size, 32) or else Is_Written (P, First, Size, 64)) then
         Write_Bytes (P, F, First, Size);
      end if;
   end Write_Object;
end Shadows;
