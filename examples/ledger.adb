--  A server keeps two accounts. Which of the deposits does the printed balance come from?

with Ada.Text_IO; use Ada.Text_IO;

procedure Ledger is
   type Account is (Rent, Food);

   task Bank is
      entry Deposit (Into : Account; Amount : Integer);
      entry Balance (Which : Account; Amount : out Integer);
   end Bank;

   task body Bank is
      Sums : array (Account) of Integer := (others => 0);
   begin
      loop
         select
            accept Deposit (Into : Account; Amount : Integer) do
               Sums (Into) := Sums (Into) + Amount;
            end Deposit;
         or
            accept Balance (Which : Account; Amount : out Integer) do
               Amount := Sums (Which);
            end Balance;
         or
            terminate;
         end select;
      end loop;
   end Bank;

   Wage, Tip, Saved : Integer;
begin
   Wage := 900;
   Tip := 15;
   Bank.Deposit (Rent, Wage);
   Bank.Deposit (Food, Tip);
   if Tip > 100 then
      Bank.Deposit (Food, -50);
   end if;
   Bank.Balance (Food, Saved);
   Put_Line (Integer'Image (Saved));
end Ledger;
