--  Barriers that are always open, a requeue between them, and calls within the object.
procedure Open_Barriers is
   protected Counter is
      entry Add;
      function Value return Natural;
   private
      entry Finish;
      procedure Step;
      Count : Natural := 0;
   end Counter;

   protected body Counter is
      entry Add when True is
      begin
         Step;
         requeue Finish;
      end Add;

      entry Finish when True is
      begin
         Counter.Step;
      end Finish;

      procedure Step is
      begin
         Count := Value + 1;
      end Step;

      function Value return Natural is (Count);
   end Counter;

   task Other;

   task body Other is
   begin
      Counter.Add;
   end Other;
begin
   Counter.Add;
end Open_Barriers;
