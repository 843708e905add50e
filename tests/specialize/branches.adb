--  Every kind of condition, decided and not.
--  args: fast 0 7 b
--  set: Mode=Fast Rounds=0 Key=b
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;      use Ada.Text_IO;

procedure Branches is
   type Speed is (Slow, Fast, Idle);
   Mode   : constant Speed := Speed'Value (Argument (1));  --  @becomes Mode   : Speed := Fast;
   Rounds : Natural;
   Other  : constant Integer := Integer'Value (Argument (3));  --  @in
   Key    : Character := Argument (4) (1);  --  @out
   Limit  : Integer;
   Count  : Natural := 0;  --  @out

   procedure Show (Text : String) is
   begin
      Put_Line ("=" & Text);
   end Show;

   function Refused return Integer is
   begin
      if Mode = Fast then  --  @in
         raise Program_Error;
      end if;
      return 1;  --  @in
   end Refused;
begin
   Rounds := Natural'Value (Argument (2));  --  @out
   if Mode = Slow then  --  @out
      Show ("slow");  --  @out
   elsif Other > 9 then  --  @becomes if Other > 9 then
      Show ("large");  --  @in
   elsif Mode in Fast .. Idle then  --  @becomes else
      Show ("fast");  --  @in
   else  --  @out
      Show ("never");  --  @out
   end if;  --  @in
   case Key is  --  @out
      when 'a' => Show ("a");  --  @out
      when 'b' | 'c' => Show ("b");  --  @becomes Show ("b");
      when others => Show ("?");  --  @out
   end case;  --  @out
   for Round in 1 .. Rounds loop  --  @out
      Show ("round");  --  @out
   end loop;  --  @out
   while Rounds > 0 loop  --  @out
      Rounds := Rounds - 1;  --  @out
   end loop;  --  @out
   Limit := 10;  --  @out
   if Mode /= Idle then  --  @out
      Limit := Other;  --  @in
   end if;  --  @out
   Outer : while Mode = Fast loop  --  @becomes Outer : loop
      Count := Count + 1;  --  @out
      exit when Key = 'z';  --  @out
      Limit := Limit - 1;  --  @in
      if Mode = Fast and then Limit > 3 then  --  @becomes if Limit > 3 then
         goto Again;  --  @in
      end if;
      exit Outer when Key = 'b';  --  @becomes exit Outer;
      Show ("after");  --  @out
      <<Again>>
      null;
   end loop Outer;
   if Mode = Idle then  --  @out
      Show (Count'Img);  --  @out
   end if;  --  @out
   Show (Mode'Img);  --  @becomes Show (Speed'Image (Fast));
   Show (if Key = 'b' then Limit'Img else "none");  --  @becomes Show (Limit'Img);
   Show (case Key is when 'a' => "a", when others => "z");  --  @becomes Show ("z");
   Show (Integer'Image (Refused));
exception
   when Program_Error =>
      Show ("refused");  --  @in
end Branches;
