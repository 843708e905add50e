--  Values written to the stream of a file come back from it, and a cursor outlives its call.
with Ada.Containers.Doubly_Linked_Lists;
with Ada.Streams.Stream_IO; use Ada.Streams.Stream_IO;
with Ada.Text_IO;
procedure Stream_Files is
   package Lists is new Ada.Containers.Doubly_Linked_Lists (Integer);
   function Head (List : Lists.List) return Lists.Cursor is (List.First);  --  @in
   Items, Spare : Lists.List;
   Position     : Lists.Cursor;
   File         : File_Type;
   Answer       : Integer := 0;  --  @out
begin
   Items.Append (1);
   Position := Head (Items);  --  @in
   Items.Replace_Element (Items.First, 2);  --  @in
   Spare.Append (3);  --  @out
   Create (File);  --  @in
   Integer'Write (Stream (File), Lists.Element (Position));  --  @in
   Reset (File, In_File);  --  @in
   Answer := Integer'Input (Stream (File));  --  @in
   Close (File);  --  @out
   Ada.Text_IO.Put_Line (Answer'Image);  --  @at Answer
end Stream_Files;
