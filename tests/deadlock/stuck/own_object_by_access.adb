--  A protected procedure calls its own object through an access-to-protected value.
procedure Own_Object_By_Access is
   type Action is access protected procedure;

   protected Counter is
      procedure Add;
      procedure Apply (What : Action);
   end Counter;

   protected body Counter is
      procedure Add is
      begin
         null;
      end Add;

      procedure Apply (What : Action) is
      begin
         What.all;  --  @blocked
      end Apply;
   end Counter;
begin
   Counter.Apply (Counter.Add'Access);  --  @blocked
end Own_Object_By_Access;
