--  Exits and gotos whose targets do not enclose them.
procedure Jumps is
   X : Integer := 0;
begin
   First : loop
      exit when X > 0;
   end loop First;
   exit First;
   if X = 1 then
      <<Inner>> X := 2;
   end if;
   goto Inner;
   Outer : loop
      declare
         procedure Nested is
         begin
            exit Outer;
            goto Last;
         end Nested;
         task T;
         task body T is
         begin
            goto Last;
            exit;
         end T;
      begin
         Nested;
      end;
   end loop Outer;
   <<Last>> null;
exception
   when others => goto Last;
end Jumps;
