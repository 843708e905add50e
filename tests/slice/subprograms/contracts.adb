--  A contract that fails is an exception like any other.
pragma Assertion_Policy (Check);
with Ada.Assertions;
with Ada.Text_IO; use Ada.Text_IO;
procedure Contracts is
   Floor   : Integer := 0;  --  @in
   Rise    : Integer := 1;  --  @in
   Ceiling : Integer := 9;  --  @in
   Calls   : Integer := 0;
   procedure Bump (Item : in out Integer)
     with Pre  => Item > Floor,  --  @in
          Post => Item = Item'Old + Rise  --  @in
   is
   begin
      Item := Item + 1;  --  @in
   end Bump;
   Number : Integer := 3;  --  @in
   Failed : Boolean := False;  --  @in
begin
   Calls := 5;  --  @out
   begin
      Bump (Number);  --  @in
      pragma Assert (Number < Ceiling);  --  @in
   exception
      when Ada.Assertions.Assertion_Error =>
         Failed := True;  --  @in
   end;
   Put_Line (Failed'Image);  --  @at Failed
   Put_Line (Calls'Image);
end Contracts;
