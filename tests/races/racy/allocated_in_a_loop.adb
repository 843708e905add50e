--  The master of allocated tasks is that of their access type, so the rounds overlap.
procedure Allocated_In_A_Loop is
   Total : Integer := 0;
   task type Adder;
   task body Adder is
   begin
      Total := Total + 1;  --  @race
   end Adder;
   type Adder_Ref is access Adder;
begin
   Total := 1;
   for Round in 1 .. 3 loop
      declare
         Next : constant Adder_Ref := new Adder;
      begin
         null;
      end;
   end loop;
end Allocated_In_A_Loop;
