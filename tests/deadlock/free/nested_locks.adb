--  One protected object calls another, and never the other way round.
procedure Nested_Locks is
   protected Inner is
      procedure Touch;
   private
      Count : Natural := 0;
   end Inner;

   protected Outer is
      procedure Touch;
   end Outer;

   protected body Inner is
      procedure Touch is
      begin
         while Count < 3 loop
            Count := Count + 1;
         end loop;
      end Touch;
   end Inner;

   protected body Outer is
      procedure Touch is
      begin
         Inner.Touch;
      end Touch;
   end Outer;

   task Other;

   task body Other is
   begin
      Inner.Touch;
   end Other;
begin
   Outer.Touch;
end Nested_Locks;
