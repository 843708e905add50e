with Ada.Text_IO; use Ada.Text_IO;

procedure Semaphore is
   Shared : Integer := 1;

   protected Signal is
      procedure Give;
      entry Take;
   private
      Is_Given : Boolean := False;
   end Signal;

   protected body Signal is
      procedure Give is
      begin
         Is_Given := True;
      end Give;

      entry Take when Is_Given is
      begin
         null;
      end Take;
   end Signal;

   task Writer;

   task body Writer is
   begin
      Shared := 2;
      Signal.Give;
   end Writer;
begin
   Signal.Take;
   Put_Line (Integer'Image (Shared));
end Semaphore;
