--  Elaborating a constraint checks it against the subtype that it constrains.
with Ada.Text_IO; use Ada.Text_IO;
procedure Incompatible_Constraints is
   subtype Digit is Integer range 0 .. 9;
   type Cell (Size : Digit) is null record;
   Last, First, Size, Faults : Integer := 1;
begin
   Last := 10;                                    --  @in
   First := 0;                                    --  @in
   Size := 12;                                    --  @in
   begin
      declare
         subtype Safe is Digit range 1 .. 5;      --  @out
         Empty : String (0 .. -1);                --  @out
         subtype Wide is Digit range 0 .. Last;   --  @in
      begin
         null;
      end;
   exception
      when Constraint_Error => Faults := Faults * 2;
   end;
   begin
      declare
         subtype Word is String (First .. 3);     --  @in
      begin
         null;
      end;
   exception
      when Constraint_Error => Faults := Faults * 3;
   end;
   begin
      declare
         subtype Large is Cell (Size);            --  @in
      begin
         null;
      end;
   exception
      when Constraint_Error => Faults := Faults * 5;
   end;
   Put_Line ("=" & Integer'Image (Faults));       --  @at Faults
end Incompatible_Constraints;
