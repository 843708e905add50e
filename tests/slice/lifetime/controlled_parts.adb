--  Components, heap objects and class-wide objects are adjusted and finalized.
with Ada.Finalization;
with Ada.Text_IO; use Ada.Text_IO;
with Ada.Unchecked_Deallocation;
procedure Controlled_Parts is
   Freed  : Integer := 0;  --  @in
   Copies : Integer := 0;  --  @in
   package Handles is
      type Handle is new Ada.Finalization.Controlled with record
         Weight, Colour : Integer := 0;
      end record;
      overriding procedure Adjust (Item : in out Handle);
      overriding procedure Finalize (Item : in out Handle);
      type Root is tagged null record;
      type Holder is new Root with record
         Part : Handle;
      end record;
   end Handles;
   package body Handles is
      overriding procedure Adjust (Item : in out Handle) is
      begin
         Copies := Copies + 1;  --  @in
      end Adjust;
      overriding procedure Finalize (Item : in out Handle) is
      begin
         Freed := Freed + Item.Weight * Copies;  --  @in
      end Finalize;
   end Handles;
   use Handles;
begin
   declare
      type Link is access Root'Class;
      procedure Free is new Ada.Unchecked_Deallocation (Root'Class, Link);
      Row   : array (1 .. 2) of Holder;
      Early : Link := new Holder;  --  @in
      Late  : constant Link := new Holder;  --  @in
   begin
      Row (1).Part.Weight := 1;  --  @in
      Row (2) := Row (1);  --  @in
      Holder (Early.all).Part.Weight := 20;  --  @in
      Holder (Late.all).Part.Weight := 300;  --  @in
      Holder (Late.all).Part.Colour := 4;  --  @out
      Free (Early);  --  @in
   end;
   Put_Line (Freed'Image);  --  @at Freed
end Controlled_Parts;
