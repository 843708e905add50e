package body Ledger is
   Audits : Integer := 0;                         --  @out
   procedure Post (Amount : Integer) is separate; --  @in
   procedure Audit is separate;                   --  @out
end Ledger;
