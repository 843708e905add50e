--  A program of one task waits for nothing, whatever its loops do.
procedure No_Waits is
   type Cell;
   type List is access Cell;
   type Cell is record
      Next : List;
   end record;

   Rest : List := new Cell'(Next => new Cell);
begin
   while Rest /= null loop
      Rest := Rest.Next;
      delay 0.001;
   end loop;
end No_Waits;
