--  Assigning an array keeps its bounds, and slides the value to them.
with Ada.Text_IO; use Ada.Text_IO;
procedure Bounds_Survive is
   type Row is array (Positive range <>) of Integer;
   function Make (From : Positive) return Row is
      Result : constant Row (From .. From + 1) := (others => 0);  --  @in
   begin
      return Result;  --  @in
   end Make;
   Start  : Positive := 4;  --  @in
   Open   : Row := Make (Start);  --  @in
   Source : Row (1 .. 2) := (0, 0);
   Target : Row (2 .. 3) := (0, 0);  --  @out
   Answer : Integer;
begin
   Open := (7, 8);
   Source (1) := 6;  --  @in
   Target := Source;  --  @in
   Answer := Open'First + Target (2);  --  @in
   Put_Line (Answer'Image);  --  @at Answer
end Bounds_Survive;
