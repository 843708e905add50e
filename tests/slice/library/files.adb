--  What is written to a named file can be read back; standard output defines nothing.
with Ada.Integer_Text_IO; use Ada.Integer_Text_IO;
with Ada.Text_IO; use Ada.Text_IO;
procedure Files is
   procedure Skip (File : File_Type) is
      Unused : Integer;
   begin
      Get (File, Unused);  --  @in
   end Skip;
   Target, Source : File_Type;
   Sent   : Integer := 7;  --  @in
   Shown  : Integer := 8;  --  @out
   Answer : Integer := 0;  --  @out
begin
   Create (Target, Out_File, "numbers.txt");  --  @in
   Put (Target, 1);  --  @in
   Put (Target, Sent);  --  @in
   Put (Shown);  --  @out
   Put (Standard_Error, Shown);  --  @out
   Close (Target);  --  @in
   Open (Source, In_File, "numbers.txt");  --  @in
   Skip (Source);  --  @in
   Get (Source, Answer);  --  @in
   Delete (Source);  --  @out
   Put_Line (Answer'Image);  --  @at Answer
end Files;
