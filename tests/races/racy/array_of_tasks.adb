--  The tasks of an array race with each other, but not with what precedes and follows them.
procedure Array_Of_Tasks is
   Limit, Largest : Integer := 0;
   task type Worker;
   task body Worker is
   begin
      if Largest < Limit then  --  @race
         Largest := Limit;  --  @race
      end if;
   end Worker;
begin
   Limit := 4;
   declare
      Crew : array (1 .. 4) of Worker;
   begin
      null;
   end;
   Limit := Largest;
end Array_Of_Tasks;
