--  Each round waits for its tasks, so they meet neither their successors nor the main program.
procedure Blocks_In_A_Loop is
   Total : Integer := 0;
begin
   for Round in 1 .. 3 loop
      Total := Total + 1;
      declare
         task Doubler;
         task body Doubler is
         begin
            Total := Total * 2;
         end Doubler;
      begin
         null;
      end;
      declare
         task Halver;
         task body Halver is
         begin
            Total := Total / 2;
         end Halver;
      begin
         null;
      end;
   end loop;
end Blocks_In_A_Loop;
