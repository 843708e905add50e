--  Checks that raise stay, and no literal makes the text illegal or ambiguous.
--  args: 0 2147483647 3
--  set: Zero=0 Large=2147483647 Size=3
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;      use Ada.Text_IO;

procedure Checks is
   Zero  : constant Integer := Integer'Value (Argument (1));  --  @becomes Zero  : Integer := 0;
   Large : constant Integer := Integer'Value (Argument (2));
   Size  : constant Integer := Integer'Value (Argument (3));
   Spare : Integer;
   Least : Positive;

   procedure Show (N : Integer) is
   begin
      Put_Line ("= Integer" & N'Img);
   end Show;

   procedure Show (N : Long_Integer) is
   begin
      Put_Line ("= Long_Integer" & N'Img);
   end Show;

   generic
      Step : Integer;
   procedure Try;

   procedure Try is
   begin
      if Step > 0 then  --  @in
         Put_Line ("= up");
      end if;
      Put_Line ("= tried");
   end Try;

   procedure Up is new Try (Size);
   procedure Down is new Try (-Size);
begin
   for Trial in 1 .. Size + 2 loop  --  @in
      begin
         case Trial is
            when 1 => Spare := 100 / Zero;  --  @in
            when 2 => Spare := Large + 1;  --  @in
            when 3 => Least := Zero;  --  @becomes when 3 => Least := 0;
            when 4 => Spare := Natural'(Zero - 1);  --  @in
            when 99 => Put_Line ("= far");  --  @in
            when others => Spare := Size;  --  @out
         end case;
         Put_Line ("= passed");
      exception
         when Constraint_Error => Put_Line ("= raised");
      end;
   end loop;
   pragma Assert (Zero > 0);  --  @in
   Show (Long_Integer (Size));  --  @becomes Show (Long_Integer'(3));
   Put_Line ("=" & Boolean'Image (Float (Size) / 10.0 * 3.0 = 0.9));  --  @in
   declare
      type Kind is (Standard, Integer);
   begin
      Show (Size);  --  @in
   end;
   declare
      type Letter is ('a', 'b');
      Word : array (1 .. 2) of Letter;  --  @in
   begin
      Put_Line ("=" & Boolean'Image (Letter'('a') & Letter'('b') = "ab"));
   end;
   declare
      type Base (Length : Natural := 1) is tagged limited null record;
      type Wide (Length : Natural := 2) is new Base (Length) with null record;
      Made : constant Wide := (Base with Length => 3);
   begin
      if Made.Length = 3 then
         Put_Line ("= as the aggregate says");  --  @in
      end if;
   end;
   declare
      Calls : Natural := 0;
      function Next return Natural is
      begin
         Calls := Calls + 1;
         return Calls;
      end Next;
      type Pair (Left, Right : Natural) is null record;
      Both : Pair (Left | Right => Next);

      type Light is (Off, On);
      package Lamps is
         type Lamp is new Light;
         function Off return Lamp is (On);
      end Lamps;
      type Torch is new Lamps.Lamp;

      generic
         type Item is (<>);
      procedure Step_Back;
      procedure Step_Back is
      begin
         if Item'Pred (Item'First) = Item'First then  --  @in
            null;
         end if;
      exception
         when Constraint_Error => Put_Line ("= no predecessor");
      end Step_Back;
      procedure Dim is new Step_Back (Light);
   begin
      Put_Line ("=" & Calls'Img & Boolean'Image (Both.Left = Both.Right));
      if Torch'(Off) = On then
         Put_Line ("= the function is inherited");  --  @in
      end if;
      Dim;
   end;
   Up;
   Down;
end Checks;
