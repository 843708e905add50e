--  What a check reads decides whether the handler runs; a check that cannot fail does not.
with Ada.Text_IO; use Ada.Text_IO;
procedure Checks is
   type Shape (Round : Boolean := False) is record
      case Round is
         when True => Radius : Integer;
         when False => null;
      end case;
   end record;
   type Cell is access Integer;
   Size    : Integer := 3;  --  @in
   Table   : array (1 .. Size) of Integer;  --  @in
   Fixed   : array (1 .. 4) of Integer;
   Where   : Integer := 2;  --  @in
   Divisor : Integer := 1;  --  @in
   Pointer : Cell := new Integer;  --  @in
   Item    : Shape := (True, 1);  --  @in
   Filler  : Integer := 8;  --  @out
   Sink    : Integer;
   Failed  : Boolean := False;  --  @in
begin
   begin
      Table (Where) := 0;  --  @in
      Sink := 6 / Divisor;  --  @in
      Pointer.all := 0;  --  @in
      Item.Radius := 0;  --  @in
      for I in Fixed'Range loop
         Fixed (I) := Filler;  --  @out
      end loop;
   exception
      when Constraint_Error =>
         Failed := True;  --  @in
   end;
   Put_Line (Failed'Image);  --  @at Failed
end Checks;
