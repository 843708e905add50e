--  A call that is cancelled after a requeue has run the first entry body, and not the second.
with Ada.Text_IO; use Ada.Text_IO;
procedure Cancelled_Requeue is
   Stage : Integer := 0;
   protected Gate is
      entry Knock;
      entry Pass;
   private
      Open : Boolean := False;
   end Gate;
   protected body Gate is
      entry Knock when True is
      begin
         Stage := 1;                              --  @in
         requeue Pass with abort;                 --  @in
      end Knock;
      entry Pass when Open is
      begin
         Stage := 2;
      end Pass;
   end Gate;
begin
   select
      Gate.Knock;                                 --  @in
   else
      Put_Line ("=" & Integer'Image (Stage));     --  @at Stage
   end select;
end Cancelled_Requeue;
