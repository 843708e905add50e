package body Ledger.Fees is
   function Rate return Integer is (3);           --  @out
   procedure Waive is
   begin
      Balance := 0;                               --  @out
   end Waive;
begin
   Balance := Balance - 2;                        --  @in
end Ledger.Fees;
