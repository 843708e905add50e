--  Both partners get the exception of an accept body, and go on to meet again.
with Ada.Exceptions;
with Ada.Text_IO;

procedure Exception_In_Rendezvous is
   Refused : exception;

   task Clerk is
      entry Ask (Amount : Integer);
      entry Close;
   end Clerk;

   task body Clerk is
   begin
      begin
         accept Ask (Amount : Integer) do
            Ada.Text_IO.Put_Line ("asked for" & Integer'Image (Amount));
            if Amount > 5 then
               raise Refused;
            end if;
         end Ask;
      exception
         when Error : others =>
            Ada.Text_IO.Put_Line (Ada.Exceptions.Exception_Message (Error));
      end;
      accept Close;
   end Clerk;
begin
   Clerk.Ask (9);
exception
   when Refused =>
      Clerk.Close;
end Exception_In_Rendezvous;
