--  Natural and Positive are checked like any other subtype.
with Ada.Text_IO; use Ada.Text_IO;
procedure Standard_Subtypes is
   Given, Faults : Integer := 1;
   Count : Positive := 1;
   Size : Natural := 1;
begin
   Given := 0;                                    --  @in
   begin
      Size := Count;                              --  @out
      Count := Given;                             --  @in
   exception
      when Constraint_Error => Faults := Faults + 1;
   end;
   Put_Line ("=" & Integer'Image (Faults));       --  @at Faults
end Standard_Subtypes;
