--  Addresses and unchecked conversions give one object several names.
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Unchecked_Conversion;
with System.Storage_Elements; use System.Storage_Elements;
procedure Overlays is
   type Halves is record
      Low, High : Short_Integer;
   end record;
   type Word_Access is access all Integer;
   type Halves_Access is access all Halves;
   function View is new Ada.Unchecked_Conversion (Word_Access, Halves_Access);
   First, Second, Third, Spare : aliased Integer := 0 with Volatile;
   Direct : Halves with Import, Address => First'Address;
   Number : constant Integer_Address := To_Integer (Third'Address);  --  @in
   Remote : Halves;
   for Remote'Address use To_Address (Number);  --  @in
   pragma Import (Ada, Remote);
   Sum    : Integer;
begin
   Direct.Low := 1;  --  @in
   View (Second'Unrestricted_Access).Low := 2;  --  @in
   Remote.Low := 3;  --  @in
   Spare := 4;  --  @out
   Sum := First + Second + Third;  --  @in
   Put_Line (Sum'Image);  --  @at Sum
end Overlays;
