--  Stream attributes call the stream's operations, and the attributes of components.
with Ada.Streams; use Ada.Streams;
with Ada.Text_IO; use Ada.Text_IO;
procedure Streams is
   Offset : Integer := 5;  --  @in
   package Pipes is
      type Pipe is new Root_Stream_Type with record
         Data        : Stream_Element_Array (1 .. 64);
         Front, Back : Stream_Element_Offset := 0;
      end record;
      overriding procedure Read
        (Stream : in out Pipe; Item : out Stream_Element_Array; Last : out Stream_Element_Offset);
      overriding procedure Write (Stream : in out Pipe; Item : Stream_Element_Array);
      type Code is new Integer;
      procedure Put (Stream : not null access Root_Stream_Type'Class; Item : Code);
      for Code'Write use Put;
   end Pipes;
   package body Pipes is
      overriding procedure Read
        (Stream : in out Pipe; Item : out Stream_Element_Array; Last : out Stream_Element_Offset) is
      begin
         Item := Stream.Data (Stream.Front + 1 .. Stream.Front + Item'Length);  --  @in
         Stream.Front := Stream.Front + Item'Length;
         Last := Item'Last;
      end Read;
      overriding procedure Write (Stream : in out Pipe; Item : Stream_Element_Array) is
      begin
         Stream.Data (Stream.Back + 1 .. Stream.Back + Item'Length) := Item;  --  @in
         Stream.Back := Stream.Back + Item'Length;
      end Write;
      procedure Put (Stream : not null access Root_Stream_Type'Class; Item : Code) is
      begin
         Integer'Write (Stream, Integer (Item) + Offset);  --  @in
      end Put;
   end Pipes;
   type Packet is record
      Kind : Pipes.Code;
   end record;
   Line   : aliased Pipes.Pipe;
   Sent   : Packet := (Kind => 3);  --  @in
   Answer : Integer := 0;  --  @out
begin
   Packet'Write (Line'Access, Sent);  --  @in
   Integer'Read (Line'Access, Answer);  --  @in
   Put_Line (Answer'Image);  --  @at Answer
end Streams;
