--  Three tellers deposit into their own accounts at one server, as often as the argument says.
--  Prints one balance, then the microseconds of processor time that the work took.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;      use Ada.Text_IO;

procedure Bank is
   function Clock return Long_Integer with Import, Convention => C;

   type Account is (Rent, Food, Travel);

   task Ledger is
      entry Deposit (Into : Account; Amount : Integer);
      entry Reset (Which : Account);
      entry Balance (Which : Account; Amount : out Integer);
   end Ledger;

   task body Ledger is
      Balances : array (Account) of Integer := (others => 0);
   begin
      loop
         select
            accept Deposit (Into : Account; Amount : Integer) do
               Balances (Into) := Balances (Into) + Amount;
               if Balances (Into) < 0 then
                  Balances (Into) := 0;
               end if;
            end Deposit;
         or
            accept Reset (Which : Account) do
               Balances (Which) := 0;
            end Reset;
         or
            accept Balance (Which : Account; Amount : out Integer) do
               Amount := Balances (Which);
            end Balance;
         or
            terminate;
         end select;
      end loop;
   end Ledger;

   Rounds : constant Natural := Natural'Value (Argument (1));
   Start  : constant Long_Integer := Clock;
   Saved  : Integer;
begin
   declare
      task Landlord;
      task Grocer;
      task Agent;

      task body Landlord is
         Due : Integer := 7;
      begin
         for Round in 1 .. Rounds loop
            Due := (Due + Round) mod 100;
            Ledger.Deposit (Rent, Due);
         end loop;
      end Landlord;

      task body Grocer is
         Price : Integer := 3;
      begin
         for Round in 1 .. Rounds loop
            Price := (Price * 3) mod 17;
            Ledger.Deposit (Food, Price);
         end loop;
      end Grocer;

      task body Agent is
         Fare : Integer := 40;
      begin
         for Round in 1 .. Rounds loop
            Fare := 90 - Fare;
            Ledger.Deposit (Travel, Fare);
         end loop;
      end Agent;
   begin
      null;
   end;
   if Argument_Count > 1 then
      Ledger.Reset (Food);
   end if;
   Ledger.Balance (Food, Saved);
   Put_Line (Saved'Img);  --  @at Saved
   Put_Line (Long_Integer'Image (Clock - Start));
end Bank;
