--  Two workers add to one total with no lock, so an update can be lost.
with Ada.Text_IO;

procedure Shared_Total is
   Total : Natural := 0;

   procedure Add (Amount : Positive) is
   begin
      Total := Total + Amount;
   end Add;

   task type Worker;

   task body Worker is
   begin
      for Amount in 1 .. 100 loop
         Add (Amount);
      end loop;
   end Worker;
begin
   declare
      Crew : array (1 .. 2) of Worker;
   begin
      null;
   end;
   Ada.Text_IO.Put_Line (Total'Image);
end Shared_Total;
