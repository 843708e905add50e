--  An access value made inside a protected action still makes an external call.
procedure Own_Access_Inside is
   type Action is access protected procedure;

   protected Counter is
      procedure Add;
      procedure Again;
   end Counter;

   protected body Counter is
      procedure Add is
      begin
         null;
      end Add;

      procedure Again is
         What : constant Action := Add'Access;
      begin
         What.all;  --  @blocked
      end Again;
   end Counter;
begin
   Counter.Again;  --  @blocked
end Own_Access_Inside;
