package Ledger is
   Balance : Integer := 0;
   procedure Post (Amount : Integer);             --  @in
   procedure Audit;                               --  @out
end Ledger;
