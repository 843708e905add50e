package Interfaces with Pure is
   type Integer_8 is range -2 ** 7 .. 2 ** 7 - 1;
   type Integer_16 is range -2 ** 15 .. 2 ** 15 - 1;
   type Integer_32 is range -2 ** 31 .. 2 ** 31 - 1;
   type Integer_64 is range -2 ** 63 .. 2 ** 63 - 1;
   type IEEE_Float_32 is digits 6;
   type IEEE_Float_64 is digits 15;

   type Unsigned_8 is mod 2 ** 8;
   function Shift_Left (Value : Unsigned_8; Amount : Natural) return Unsigned_8;
   function Shift_Right (Value : Unsigned_8; Amount : Natural) return Unsigned_8;
   function Shift_Right_Arithmetic (Value : Unsigned_8; Amount : Natural) return Unsigned_8;
   function Rotate_Left (Value : Unsigned_8; Amount : Natural) return Unsigned_8;
   function Rotate_Right (Value : Unsigned_8; Amount : Natural) return Unsigned_8;

   type Unsigned_16 is mod 2 ** 16;
   function Shift_Left (Value : Unsigned_16; Amount : Natural) return Unsigned_16;
   function Shift_Right (Value : Unsigned_16; Amount : Natural) return Unsigned_16;
   function Shift_Right_Arithmetic (Value : Unsigned_16; Amount : Natural) return Unsigned_16;
   function Rotate_Left (Value : Unsigned_16; Amount : Natural) return Unsigned_16;
   function Rotate_Right (Value : Unsigned_16; Amount : Natural) return Unsigned_16;

   type Unsigned_32 is mod 2 ** 32;
   function Shift_Left (Value : Unsigned_32; Amount : Natural) return Unsigned_32;
   function Shift_Right (Value : Unsigned_32; Amount : Natural) return Unsigned_32;
   function Shift_Right_Arithmetic (Value : Unsigned_32; Amount : Natural) return Unsigned_32;
   function Rotate_Left (Value : Unsigned_32; Amount : Natural) return Unsigned_32;
   function Rotate_Right (Value : Unsigned_32; Amount : Natural) return Unsigned_32;

   type Unsigned_64 is mod 2 ** 64;
   function Shift_Left (Value : Unsigned_64; Amount : Natural) return Unsigned_64;
   function Shift_Right (Value : Unsigned_64; Amount : Natural) return Unsigned_64;
   function Shift_Right_Arithmetic (Value : Unsigned_64; Amount : Natural) return Unsigned_64;
   function Rotate_Left (Value : Unsigned_64; Amount : Natural) return Unsigned_64;
   function Rotate_Right (Value : Unsigned_64; Amount : Natural) return Unsigned_64;
end Interfaces;

package Interfaces.C is
   CHAR_BIT : constant := 8;
   SCHAR_MIN : constant := -128;
   SCHAR_MAX : constant := 127;
   UCHAR_MAX : constant := 255;
   type int is new Integer;
   type short is new Short_Integer;
   type long is new Long_Integer;
   type long_long is new Long_Long_Integer;
   type signed_char is range SCHAR_MIN .. SCHAR_MAX;
   type unsigned is mod 2 ** 32;
   type unsigned_short is mod 2 ** 16;
   type unsigned_long is mod 2 ** 64;
   type unsigned_long_long is mod 2 ** 64;
   type unsigned_char is mod UCHAR_MAX + 1;
   subtype plain_char is unsigned_char;
   type ptrdiff_t is range -2 ** 63 .. 2 ** 63 - 1;
   type size_t is mod 2 ** 64;
   type C_bool is new Boolean;
   type C_float is new Float;
   type double is new Long_Float;
   type long_double is new Long_Long_Float;

   type char is new Character;
   nul : constant char := char'First;
   type char_array is array (size_t range <>) of aliased char;
   Terminator_Error : exception;
   function To_C (Item : Character) return char;
   function To_Ada (Item : char) return Character;
   function Is_Nul_Terminated (Item : char_array) return Boolean;
   function To_C (Item : String; Append_Nul : Boolean := True) return char_array;
   function To_Ada (Item : char_array; Trim_Nul : Boolean := True) return String;
   procedure To_C
     (Item : String; Target : out char_array; Count : out size_t; Append_Nul : Boolean := True);
   procedure To_Ada
     (Item : char_array; Target : out String; Count : out Natural; Trim_Nul : Boolean := True);
end Interfaces.C;

package Interfaces.C.Strings is
   type char_array_access is access all char_array;
   type chars_ptr is private;
   type chars_ptr_array is array (size_t range <>) of aliased chars_ptr;
   Null_Ptr : constant chars_ptr;
   Dereference_Error, Update_Error : exception;
   function To_Chars_Ptr (Item : char_array_access; Nul_Check : Boolean := False) return chars_ptr;
   function New_Char_Array (Chars : char_array) return chars_ptr;
   function New_String (Str : String) return chars_ptr;
   procedure Free (Item : in out chars_ptr);
   function Value (Item : chars_ptr) return char_array;
   function Value (Item : chars_ptr; Length : size_t) return char_array;
   function Value (Item : chars_ptr) return String;
   function Value (Item : chars_ptr; Length : size_t) return String;
   function Strlen (Item : chars_ptr) return size_t;
   procedure Update
     (Item : chars_ptr; Offset : size_t; Chars : char_array; Check : Boolean := True);
   procedure Update (Item : chars_ptr; Offset : size_t; Str : String; Check : Boolean := True);
private
   type chars_ptr is access all Character;
   Null_Ptr : constant chars_ptr := null;
end Interfaces.C.Strings;
