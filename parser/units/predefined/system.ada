package System with Pure is
   type Name is (System_Name_Unknown);
   System_Name : constant Name := System_Name_Unknown;
   Min_Int : constant := -2 ** 63;
   Max_Int : constant := 2 ** 63 - 1;
   Max_Binary_Modulus : constant := 2 ** 64;
   Max_Nonbinary_Modulus : constant := 2 ** 32 - 1;
   Max_Base_Digits, Max_Digits : constant := 18;
   Max_Mantissa : constant := 63;
   Fine_Delta : constant := 2.0 ** (-63);
   Tick : constant := 0.000_001;
   Storage_Unit : constant := 8;
   Word_Size : constant := 64;
   Memory_Size : constant := 2 ** 64;

   type Address is private;
   Null_Address : constant Address;
   function "<" (Left, Right : Address) return Boolean;
   function "<=" (Left, Right : Address) return Boolean;
   function ">" (Left, Right : Address) return Boolean;
   function ">=" (Left, Right : Address) return Boolean;
   function "=" (Left, Right : Address) return Boolean;

   type Bit_Order is (High_Order_First, Low_Order_First);
   Default_Bit_Order : constant Bit_Order := Low_Order_First;

   subtype Any_Priority is Integer range 0 .. 98;
   subtype Priority is Any_Priority range 0 .. 97;
   subtype Interrupt_Priority is Any_Priority range 98 .. 98;
   Default_Priority : constant Priority := 48;
private
   type Address is mod Memory_Size;
   Null_Address : constant Address := 0;
end System;

package System.Storage_Elements is
   type Storage_Offset is range -2 ** 63 .. 2 ** 63 - 1;
   subtype Storage_Count is Storage_Offset range 0 .. Storage_Offset'Last;
   type Storage_Element is mod 2 ** Storage_Unit;
   type Storage_Array is array (Storage_Offset range <>) of aliased Storage_Element;
   function "+" (Left : Address; Right : Storage_Offset) return Address;
   function "+" (Left : Storage_Offset; Right : Address) return Address;
   function "-" (Left : Address; Right : Storage_Offset) return Address;
   function "-" (Left, Right : Address) return Storage_Offset;
   function "mod" (Left : Address; Right : Storage_Offset) return Storage_Offset;
   type Integer_Address is mod Memory_Size;
   function To_Address (Value : Integer_Address) return Address;
   function To_Integer (Value : Address) return Integer_Address;
end System.Storage_Elements;

generic
   type Object (<>) is limited private;
package System.Address_To_Access_Conversions is
   type Object_Pointer is access all Object;
   function To_Pointer (Value : Address) return Object_Pointer;
   function To_Address (Value : Object_Pointer) return Address;
end System.Address_To_Access_Conversions;

with Ada.Finalization, System.Storage_Elements;
package System.Storage_Pools is
   type Root_Storage_Pool is abstract new Ada.Finalization.Limited_Controlled with private;
   procedure Allocate
     (Pool : in out Root_Storage_Pool; Storage_Address : out Address;
      Size_In_Storage_Elements, Alignment : Storage_Elements.Storage_Count) is abstract;
   procedure Deallocate
     (Pool : in out Root_Storage_Pool; Storage_Address : Address;
      Size_In_Storage_Elements, Alignment : Storage_Elements.Storage_Count) is abstract;
   function Storage_Size (Pool : Root_Storage_Pool) return Storage_Elements.Storage_Count
     is abstract;
private
   type Root_Storage_Pool is abstract new Ada.Finalization.Limited_Controlled with null record;
end System.Storage_Pools;

package System.Multiprocessors is
   type CPU_Range is range 0 .. 2 ** 16 - 1;
   Not_A_Specific_CPU : constant CPU_Range := 0;
   subtype CPU is CPU_Range range 1 .. CPU_Range'Last;
   function Number_Of_CPUs return CPU;
end System.Multiprocessors;
