--  Neither the trigger nor the abortable part ever ends.
procedure Abortable_Part_Waits is
   protected Gate is
      entry Pass;
   private
      Open : Boolean := False;
   end Gate;

   protected body Gate is
      entry Pass when Open is
      begin
         null;
      end Pass;
   end Gate;
begin
   select
      Gate.Pass;
   then abort
      Gate.Pass;  --  @blocked
   end select;
end Abortable_Part_Waits;
