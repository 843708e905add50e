--  A closed delay alternative sets no time limit.
procedure Guarded_Delay is
   task Server is
      entry Ask;
   end Server;

   task body Server is
      Impatient : Boolean := False;
   begin
      select  --  @blocked
         accept Ask;
      or
         when Impatient =>
            delay 0.01;
      end select;
   end Server;
begin
   null;
end Guarded_Delay;
