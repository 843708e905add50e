package Ledger.Fees is
   function Rate return Integer;                  --  @out
   procedure Waive;
end Ledger.Fees;
