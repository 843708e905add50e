--  Two tasks call each other, while two others go on for ever.
procedure Pair_Stuck_Beside_Traffic is
   task Left is
      entry Greet;
   end Left;
   task Right is
      entry Greet;
   end Right;
   task Counter is
      entry Tick;
   end Counter;

   task body Left is
   begin
      Right.Greet;  --  @blocked
      accept Greet;
   end Left;

   task body Right is
   begin
      Left.Greet;  --  @blocked
      accept Greet;
   end Right;

   task body Counter is
      Ticks : Natural := 0;
   begin
      loop
         accept Tick;
         Ticks := Ticks + 1;
      end loop;
   end Counter;
begin
   loop
      Counter.Tick;
      delay 0.01;
   end loop;
end Pair_Stuck_Beside_Traffic;
