--  A task has completed when it waits for its child, so the child's call cannot wait for it.
procedure Child_Calls_Parent is
   task Parent is
      entry Report;
   end Parent;

   task body Parent is
      task Child;

      task body Child is
      begin
         Parent.Report;
         delay 0.05;
         Parent.Report;
      exception
         when Tasking_Error =>
            null;
      end Child;
   begin
      select
         accept Report;
      or
         terminate;
      end select;
   end Parent;
begin
   null;
end Child_Calls_Parent;
