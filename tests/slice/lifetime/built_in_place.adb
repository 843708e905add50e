--  A limited object may point at itself, and a function may build one with a task.
with Ada.Text_IO; use Ada.Text_IO;
procedure Built_In_Place is
   Output : Integer := 0;
   type Counter is limited record
      Self  : access Counter := Counter'Unchecked_Access;  --  @in
      Count : Integer := 0;
   end record;
   function Start (From : Integer) return Counter is
   begin
      return (Self => <>, Count => From);  --  @in
   end Start;
   procedure Tick (Item : Counter) is
   begin
      Item.Self.Count := Item.Self.Count + 1;  --  @in
   end Tick;
   task type Writer (Value : Integer);
   task body Writer is
   begin
      Output := Value;  --  @in
   end Writer;
   function Hire (Value : Integer) return Writer is
   begin
      return Result : Writer (Value);  --  @in
   end Hire;
   Seed  : Integer := 4;  --  @in
   Clock : Counter := Start (Seed);  --  @in
begin
   Tick (Clock);  --  @in
   declare
      Hired : Writer := Hire (Clock.Count);  --  @in
   begin
      Seed := 0;  --  @out
   end;
   Put_Line (Output'Image);  --  @at Output
end Built_In_Place;
