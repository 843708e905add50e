--  The message of an exception reaches its handler, through a call and a saved occurrence.
with Ada.Exceptions; use Ada.Exceptions;
with Ada.Text_IO; use Ada.Text_IO;
procedure Messages is
   Broken : exception;
   Code   : Integer := 12;  --  @in
   Tries  : Integer := 0;  --  @out
   Saved  : Exception_Occurrence;
   Length : Integer := 0;
   procedure Fail (Why : String) is
   begin
      Tries := 1;  --  @out
      Raise_Exception (Broken'Identity, Why);  --  @in
   end Fail;
begin
   begin
      Fail (Code'Image);  --  @in
   exception
      when Error : Broken =>
         Save_Occurrence (Saved, Error);  --  @in
   end;
   begin
      Reraise_Occurrence (Saved);  --  @in
   exception
      when Error : others =>
         Length := Exception_Message (Error)'Length;  --  @in
   end;
   Put_Line (Length'Image);  --  @at Length
   Put_Line (Tries'Image);
end Messages;
