--  An endless loop made of a goto begins with a loop that ends.
procedure Goto_Around_For_Loop is  --  @possible
   task Clock;

   task body Clock is
   begin
      <<Again>>
      for Tick in 1 .. 3 loop
         delay 0.01;
      end loop;
      goto Again;
   end Clock;
begin
   null;
end Goto_Around_For_Loop;  --  @blocked
