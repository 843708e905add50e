--  What the syntax needs of a sequence whose statements go.
with Ada.Text_IO; use Ada.Text_IO;
procedure Main is
   Value, Spare : Integer := 0;
   Mark : Character := '-';
begin
   if Value = 1 then                              --  @in
      Spare := 1;                                 --  @out
   elsif Value = 0 then                           --  @in
      Value := 2;                                 --  @in
   elsif Spare = 3 then                           --  @out
      Spare := 4;                                 --  @out
   else                                           --  @out
      Spare := 5;                                 --  @out
   end if;
   for Round in 1 .. 3 loop
      <<Unused>>                                  --  @out
      case Round is
         when 1 => Spare := 1; goto Next; Spare := 2;
         when 2 => Put_Line ("--" & '"'           --  a comment within a statement
                             & Character'('"'));  --  @out
         when 3 => pragma Assert (Mark /= '"');   --  @out
      end case;
      Value := Value * 3;                         --  @in
      <<Next>>                                    --  @in
      Spare := Spare + 1;                         --  @out
   end loop;
   declare                                        --  @out
      Local : constant Integer := Spare;
   begin
      Mark := Character'Val (Local);
   end;                                           --  @out
   Put_Line ("=" & Integer'Image (Value));        --  @at Value
end Main;
