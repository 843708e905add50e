--  The ways in which a variable takes its input, and the assignments that are no input.
--  args: 12 18 -v Ada 2.5 7 red 4
--  set: M=12 Verbose=True Name=Ada Rate=2.5 Options.Width=7 Color=red Next=4 Debug=True
with Ada.Command_Line;    use Ada.Command_Line;
with Ada.Integer_Text_IO;
with Ada.Text_IO;         use Ada.Text_IO;

procedure Inputs is
   package Paints is
      type Paint is (Red, Green);
   end Paints;

   type Layout is record
      Width, Height : Integer := 1;
   end record;

   Debug   : constant Boolean := False;  --  @out
   Taken   : Natural := Argument_Count - 1;
   M, N, W : Integer;
   Last    : Positive;
   Verbose : Boolean := False;  --  @out
   Name    : constant String := Argument (4);  --  @becomes Name    : constant String := "Ada";
   Rate    : constant Float := Float'Value (Argument (5));  --  @becomes Rate    : Float := 2.5;
   Options : Layout;
   Color   : Paints.Paint;

   function Take return Integer is
   begin
      Taken := Taken + 1;  --  @in
      return Integer'Value (Argument (Taken));
   end Take;

   Next : constant Integer := Take;  --  @becomes Next_As_Read : constant Integer := Take;
begin
   Ada.Integer_Text_IO.Get (Argument (1), M, Last);  --  @becomes Ada.Integer_Text_IO.Get (Argument (1), M, Last); M := 12;
   N := Integer'Value (Argument (2));  --  @in
   while N /= 0 loop
      W := M mod N;  --  @in
      M := N;  --  @in
      N := W;
   end loop;
   for I in 1 .. Argument_Count loop
      if Argument (I) = "-v" then
         Verbose := True;  --  @out
      end if;
   end loop;
   if Argument_Count >= 6 then  --  @out
      Options.Width := Integer'Value (Argument (6));
   end if;
   Color := Paints.Paint'Value (Argument (7));  --  @out
   if Verbose and Name = "Ada" and Options.Width = 7 then  --  @out
      Put_Line ("=" & M'Img & Taken'Img & Next'Img & Rate'Img & Name);
   end if;  --  @out
   Put_Line ("=" & Color'Img);  --  @becomes Put_Line ("=" & Paints.Paint'Image (Paints.Red));
   if Debug then  --  @out
      Put_Line ("debugging");  --  @in
   end if;  --  @out
end Inputs;
