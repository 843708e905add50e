--  Tasks keep their identities in an array that is passed without its bounds.
procedure Array_As_Parameter is
   task type Worker is
      entry Start;
   end Worker;

   task body Worker is
   begin
      accept Start;
   end Worker;

   type Crew is array (Positive range <>) of Worker;

   procedure Start_All (Workers : Crew) is
   begin
      for Index in Workers'Range loop
         Workers (Index).Start;
      end loop;
   end Start_All;

   Workers : Crew (2 .. 4);
   More    : constant access Crew := new Crew (1 .. 2);
begin
   Start_All (Workers);
   for Each of More.all loop
      Each.Start;
   end loop;
end Array_As_Parameter;
