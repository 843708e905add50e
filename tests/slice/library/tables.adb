--  Each instance of a GNAT package keeps a state of its own.
with Ada.Text_IO; use Ada.Text_IO;
with GNAT.Table;
procedure Tables is
   package Numbers is new GNAT.Table (Integer, Natural, 1, 10, 100);
   Answer : Integer;
   Idle   : Integer := 0;  --  @out
begin
   Numbers.Append (4);  --  @in
   Numbers.Table (1) := Numbers.Table (1) + 1;  --  @in
   Idle := Idle + 1;  --  @out
   Answer := Numbers.Table (Numbers.Last);  --  @in
   Put_Line (Answer'Image);  --  @at Answer
end Tables;
