--  Accepts of entries that are not declared, and a family without its index.
procedure Accepts is
   task T is
      entry Known;
   end T;
   protected P is
      entry Family (Boolean) (X : Integer);
   end P;
   task body T is
   begin
      loop
         select
            accept Absent;
         or
            accept Known;
         end select;
      end loop;
   end T;
   protected body P is
      entry Family (for B in Boolean) (X : Integer) when True is
      begin
         accept Absent;
      end Family;
   end P;
   A : access procedure (X : Integer) := P.Family'Access;
begin
   select
      accept Known;
   or
      terminate;
   end select;
end Accepts;
