--  Each task has its own frames, its own heap objects and its own helper.
procedure Own_Objects is
   type Cell is access all Integer;
   function Square (N : Integer) return Integer is
      Result : aliased Integer := N;
      Alias  : constant access Integer := Result'Access;
      Spare  : constant Cell := new Integer'(0);
   begin
      Spare.all := N;
      Alias.all := Alias.all * Spare.all;
      return Result;
   end Square;

   task type Worker (Id : Integer);
   task body Worker is
      Sum : Integer := 0;
   begin
      declare
         task Helper;
         task body Helper is
         begin
            Sum := Square (Id);
         end Helper;
      begin
         null;
      end;
      Sum := Square (Sum);
   end Worker;
   A : Worker (1);
   B : Worker (2);
begin
   null;
end Own_Objects;
