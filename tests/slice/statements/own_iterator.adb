--  A loop over the program's own container calls its iterator and its indexing.
with Ada.Iterator_Interfaces;
with Ada.Text_IO; use Ada.Text_IO;
procedure Own_Iterator is
   Stride : Integer := 0;  --  @out
   package Ranges is
      type Cursor is record
         Value, Last : Integer;
      end record;
      function Has_Element (Position : Cursor) return Boolean is
        (Position.Value <= Position.Last);  --  @in
      package Iterators is new Ada.Iterator_Interfaces (Cursor, Has_Element);
      type Span is tagged record
         Last, Scale : Integer;
      end record
        with Default_Iterator => Iterate, Iterator_Element => Integer,
             Constant_Indexing => Element;
      function Iterate (Over : Span) return Iterators.Forward_Iterator'Class;
      function Element (Over : Span; Position : Cursor) return Integer is
        (Position.Value * Over.Scale);  --  @in
   end Ranges;
   package body Ranges is
      type Walker is new Iterators.Forward_Iterator with record
         Last : Integer;
      end record;
      overriding function First (Object : Walker) return Cursor is
        (1, Object.Last);  --  @in
      overriding function Next (Object : Walker; Position : Cursor) return Cursor is
        (Position.Value + Stride, Object.Last);  --  @in
      function Iterate (Over : Span) return Iterators.Forward_Iterator'Class is
      begin
         return Walker'(Last => Over.Last);  --  @in
      end Iterate;
   end Ranges;
   Numbers : Ranges.Span := (0, 0);
   Sum     : Integer := 0;  --  @in
   Turns   : Integer := 0;  --  @out
begin
   Stride := 2;  --  @in
   Numbers.Last := 7;  --  @in
   Numbers.Scale := 3;  --  @in
   for Item of Numbers loop  --  @in
      Sum := Sum + Item;  --  @in
      Turns := Turns + 1;  --  @out
   end loop;
   Put_Line (Sum'Image);  --  @at Sum
   Put_Line (Turns'Image);
end Own_Iterator;
