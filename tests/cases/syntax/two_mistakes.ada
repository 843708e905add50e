procedure Two_Mistakes is
   Count : Integer := 0
begin
   for I in 1 .. 3 loop
      if I > 1 then
         Count := Count + I;
   end loop;
end Two_Mistakes;
