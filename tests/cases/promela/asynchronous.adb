procedure Asynchronous is
begin
   select
      delay 1.0;
   then abort
      delay 2.0;
   end select;
end Asynchronous;
