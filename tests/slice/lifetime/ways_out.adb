--  Finalization runs on an exit, a return and an exception alike.
with Ada.Finalization;
with Ada.Text_IO; use Ada.Text_IO;
procedure Ways_Out is
   Log : Integer := 0;  --  @in
   package Guards is
      type Guard is new Ada.Finalization.Limited_Controlled with record
         Mark : Integer := 0;
      end record;
      overriding procedure Finalize (Item : in out Guard);
   end Guards;
   package body Guards is
      overriding procedure Finalize (Item : in out Guard) is
      begin
         Log := Log + Item.Mark;  --  @in
      end Finalize;
   end Guards;
   procedure By_Return is
      Held : Guards.Guard;
   begin
      Held.Mark := 1;  --  @in
      return;
   end By_Return;
   procedure By_Raise is
      Held : Guards.Guard;
   begin
      Held.Mark := 20;  --  @in
      raise Program_Error;
   end By_Raise;
begin
   loop
      declare
         Held : Guards.Guard;
      begin
         Held.Mark := 7;  --  @out
         Held.Mark := 300;  --  @in
         exit;
      end;
   end loop;
   By_Return;  --  @in
   begin
      By_Raise;  --  @in
   exception
      when Program_Error => null;
   end;
   Put_Line (Log'Image);  --  @at Log
end Ways_Out;
