--  A protected procedure reaches its own object through an outside subprogram.
procedure Own_Object_Called is
   protected Counter is
      procedure Add;
      procedure Add_Twice;
   private
      Count : Natural := 0;
   end Counter;

   procedure Add_One is
   begin
      Counter.Add;  --  @blocked
   end Add_One;

   protected body Counter is
      procedure Add is
      begin
         Count := Count + 1;
      end Add;

      procedure Add_Twice is
      begin
         Add;
         Add_One;
      end Add_Twice;
   end Counter;
begin
   Counter.Add_Twice;  --  @blocked
end Own_Object_Called;
